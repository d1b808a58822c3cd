package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.Optional;
import org.sogtnn.ansatz.cusp.CuspFactor;
import org.sogtnn.ansatz.cusp.CuspIntegrals;
import org.sogtnn.api.InputException;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.space.Separation;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** The option {@code cusp} of the ansatz {@code hard}. */
final class CuspOption {
  static final Option DECLARED =
      Option.oneOf(
          "cusp",
          List.of("auto", "on", "off"),
          "multiply two electrons' terms by a factor that has their cusp");

  private CuspOption() {}

  /** Returns the factor, if the options ask for one and the Hamiltonian has a cusp. */
  static Optional<CuspFactor> wanted(
      Options options, Problem problem, Scales scales, Separation separation) {
    String choice = options.asMap().getOrDefault(DECLARED.name(), "off");
    // A job with the symmetry none asks for the paper's plain products, so by default it gets no
    // factor.
    boolean asked =
        choice.equals("on")
            || (choice.equals(Option.AUTO) && !problem.goal().stateSymmetry().isNone());
    return asked
            && allows(
                options, CuspFactor.obstacle(problem).or(() -> CuspIntegrals.obstacle(separation)))
        ? Optional.of(CuspFactor.of(problem, scales))
        : Optional.empty();
  }

  /**
   * Returns whether the factor can be used. If it cannot, and the user has asked for it, this
   * throws an error with the reason.
   */
  static boolean allows(Options options, Optional<String> obstacle) {
    if (obstacle.isPresent() && !options.isAuto(DECLARED.name())) {
      throw new InputException(
          "Cannot use hard:cusp=on: " + obstacle.get() + ". Use cusp=auto or cusp=off.");
    }
    return obstacle.isEmpty();
  }
}
