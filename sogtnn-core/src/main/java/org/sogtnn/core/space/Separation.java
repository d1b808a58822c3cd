package org.sogtnn.core.space;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;

/**
 * A way to turn a problem's potential into operators on axes, such as the range splitting of
 * Gaussians, or multipoles. An ansatz of products asks for one, and need not know which it is.
 */
public interface Separation {
  /**
   * The source of separations. Installed ones are found by {@link ServiceLoader}. A {@link
   * Potential} that implements this interface itself is asked before them.
   */
  interface Provider {
    /**
     * Returns the separation, or nothing if the potential has another kind of expansion.
     *
     * @param typical a request at about the job's tolerance, with which to see that expansion
     * @throws InputException with the reason, if the expansion is its kind but cannot serve
     */
    Optional<Separation> separation(Problem problem, Scales scales, Expansion.Request typical);
  }

  /** Returns the separation that a problem's potential calls for. This is quick. */
  static Separation of(Problem problem, Scales scales) {
    double tolerance = problem.goal().tolerance();
    var typical =
        new Expansion.Request(
            problem.system().dimensions(),
            0.01 * scales.innerRadius(),
            2 * scales.reach(tolerance),
            tolerance,
            Expansion.Purpose.POINTWISE);
    Stream<Provider> own =
        problem.potential() instanceof Provider provider ? Stream.of(provider) : Stream.empty();
    Stream<Provider> installed =
        ServiceLoader.load(Provider.class, Separation.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get);
    return Stream.concat(own, installed)
        .flatMap(provider -> provider.separation(problem, scales, typical).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Nothing turns this interaction into operators on axes. Install sogtnn-interactions."));
  }

  /** Returns the operators on a grid. */
  AxisOperators operators(GridPlan plan);

  /** Names the coordinates. Orbitals can be carried between separations of the same name. */
  String coordinates();

  /**
   * Returns whether a swap of two Cartesian axes maps a product in these coordinates to a product.
   */
  boolean swapsAxes();

  /**
   * Returns whether its orbitals have an {@link Orbital#order}. Training cannot change that, so the
   * choice of new terms then counts for more than their training.
   */
  default boolean hasOrders() {
    return false;
  }

  /**
   * Returns about how many steps of training the final evaluation costs, if that is not the usual
   * number.
   */
  default OptionalInt evaluationSteps() {
    return OptionalInt.empty();
  }

  /** Returns whether its operators may offer {@link AxisOperators#pairFunctions}. */
  default boolean expandsPairFunctions() {
    return false;
  }

  /**
   * Returns how many two-body kernels an axis needs to meet the tolerance; zero if their number
   * does not depend on it.
   */
  default int kernels() {
    return 0;
  }

  /** Returns about what {@link ExpansionError#cancellationNoise} will be. */
  default double cancellationNoise() {
    return 0;
  }
}
