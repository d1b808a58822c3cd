package org.sogtnn.correlated;

import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * The density of a state whose terms are all round about the origin, such as an atom's S state.
 * Each particle in each product of two terms adds one normal distribution, so a single pass over
 * the pairs of terms serves all radii.
 */
final class RoundDensity {
  private RoundDensity() {}

  static boolean applies(Layout layout) {
    return layout.isSpherical()
        && layout.shifted().isEmpty()
        && layout.prefactorAxis().isEmpty()
        && layout.references() <= 1;
  }

  static GaussianMixture of(CorrelatedWavefunction state) {
    ProjectedGaussians gaussians = state.gaussians();
    int count = gaussians.layout().positions();
    List<Observable> variances =
        IntStream.range(0, count).mapToObj(i -> variance(i, count)).toList();
    var mixture = new GaussianMixture();
    try (ProjectedElements elements = gaussians.elements(variances, false)) {
      for (Pairs batch : Pairings.batches(state.alpha().length)) {
        double[] products = Pairings.weights(batch, state.alpha());
        elements.forEachImage(
            state.features(),
            batch,
            (values, weight) -> {
              double[] overlaps = values[0];
              for (int i = 1; i <= count; i++) {
                for (int q = 0; q < products.length; q++) {
                  if (overlaps[q] > 0) {
                    mixture.add(
                        weight * products[q] * overlaps[q], Math.abs(values[i][q]) / overlaps[q]);
                  }
                }
              }
            });
      }
    }
    return mixture;
  }

  private static Observable variance(int particle, int origin) {
    return (sum, graph, product) ->
        sum.add(1, product.between(particle, origin, Point.ORIGIN).variances().get(0));
  }
}
