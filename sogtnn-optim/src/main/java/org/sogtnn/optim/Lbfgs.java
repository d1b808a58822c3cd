package org.sogtnn.optim;

import java.util.List;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.SavedState;

/** The {@code lbfgs} optimiser. */
public final class Lbfgs implements Optimizer {
  @Override
  public String name() {
    return "lbfgs";
  }

  @Override
  public String description() {
    return "preconditioned limited-memory BFGS";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.integer("memory", 1, 1000, "60", "correction pairs kept"),
        Option.integer(
            "refresh",
            1,
            100_000,
            "10",
            "steps between updates of the preconditioner; a costly one lasts several times as long"));
  }

  @Override
  public boolean preconditioned() {
    return true;
  }

  @Override
  public Descent start(Options options, Objective objective, double[] position) {
    return new LbfgsDescent(options, objective, Sample.first(objective, position));
  }

  @Override
  public Descent resume(Options options, Objective objective, SavedState state) {
    return LbfgsDescent.restore(options, objective, state);
  }

  /** Each correction is two vectors, and a step needs about a dozen more. */
  @Override
  public int vectors(Options options) {
    return 2 * options.integer("memory") + 12;
  }
}
