package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.spin.SpinFunction;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.kernel.PairKernel;

/**
 * The terms of one sector.
 *
 * @param problem what is solved
 * @param sector its symmetry; an axis without shifts is even by itself
 * @param layout the terms' numbers
 * @param spin the spin function
 */
record ProjectedGaussians(Problem problem, Sector sector, Layout layout, SpinFunction spin) {
  List<Operation> projector() {
    String parities =
        IntStream.range(0, layout.dimensions())
            .mapToObj(
                a -> layout.shifted().contains(a) ? sector.parities().substring(a, a + 1) : "-")
            .collect(Collectors.joining());
    return new Sector(parities, sector.swapped(), sector.swapSign()).projector();
  }

  /** Returns the overlap and the observables; {@code brief} says that their formulas are short. */
  Elements elements(List<Observable> observables, boolean brief) {
    return new ProjectedElements(
        layout, projector(), spin, observables, brief && layout.electrons() <= 4, problem.engine());
  }

  /** Returns ⟨Ψ|Ψ⟩ and then each ⟨Ψ|O|Ψ⟩. */
  double[] expectations(List<Observable> observables, double[][] features, double[] alpha) {
    PairKernel.Pairs pairs = Pairings.all(alpha.length);
    double[] weights = Pairings.weights(pairs, alpha);
    try (Elements elements = elements(observables, false)) {
      return Arrays.stream(elements.values(features, pairs))
          .mapToDouble(values -> Matrices.dot(values, weights))
          .toArray();
    }
  }
}
