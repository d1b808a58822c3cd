package org.sogtnn.optim;

import java.util.List;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.SavedState;

/** The {@code adam} optimiser. */
public final class Adam implements Optimizer {
  @Override
  public String name() {
    return "adam";
  }

  @Override
  public String description() {
    return "Adam with piecewise decay, rolling back when the loss rises";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.positive("rate", "1e-3", "first learning rate"),
        Option.number(
            "decay", 0.01, 0.99, "0.7", "factor on the rate after each period or roll-back"),
        Option.integer("period", 1, 1_000_000_000, "3000", "steps between decays"),
        Option.integer(
            "window",
            1,
            1_000_000,
            "100",
            "steps without a new lowest loss that cause a roll-back"));
  }

  @Override
  public Descent start(Options options, Objective objective, double[] position) {
    return new AdamDescent(options, objective, Sample.first(objective, position));
  }

  @Override
  public Descent resume(Options options, Objective objective, SavedState state) {
    return AdamDescent.restore(options, objective, state);
  }
}
