package org.sogtnn.runtime;

import java.util.function.IntPredicate;
import org.sogtnn.api.Contract;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Trial;

/**
 * A few optimiser steps outside the main training, and what they did to the loss.
 *
 * @param before the loss at the start
 * @param after the loss at the end
 * @param cutShort whether the steps were cut short
 */
record Relaxation(double before, double after, boolean cutShort) {
  /** Takes up to this many steps while they are allowed, and leaves the trial at its best point. */
  static Relaxation of(Trial trial, Settings settings, int steps, IntPredicate mayTakeStep) {
    Settings.Chosen<Optimizer> optimizer = settings.get(Contract.OPTIMIZER, Optimizer.class);
    Descent descent = optimizer.plugin().start(optimizer.options(), trial, trial.position());
    double before = descent.loss();
    boolean cutShort = false;
    for (int step = 0; step < steps; step++) {
      cutShort = !mayTakeStep.test(step);
      if (cutShort || !descent.step()) {
        break;
      }
    }
    trial.moveTo(descent.position());
    return new Relaxation(before, descent.loss(), cutShort);
  }

  double gain() {
    return before - after;
  }
}
