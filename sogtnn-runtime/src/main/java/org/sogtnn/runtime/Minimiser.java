package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.function.IntPredicate;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Trial;

/** The job's optimiser, with its options. */
record Minimiser(Optimizer plugin, Options options) {
  /**
   * The loss before and after a few steps outside the main training, and whether time cut them
   * short.
   */
  record Relaxation(double before, double after, boolean cutShort) {}

  @Inject
  Minimiser(Settings settings) {
    this(settings.get(Optimizer.class).plugin(), settings.get(Optimizer.class).options());
  }

  /** Takes up to this many steps while they are allowed, and leaves the trial at its best point. */
  Relaxation relax(Trial trial, int steps, IntPredicate mayTakeStep) {
    Descent descent = plugin.start(options, trial, trial.position());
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
}
