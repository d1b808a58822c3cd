package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.correlated.GaussianProduct.Prefactors;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * The distribution of distances in a state whose terms are all centred on the origin, such as an
 * atom's S or P state. Each particle in each product of two terms adds one normal distribution f,
 * so a single pass over the pairs of terms serves all radii.
 *
 * <p>{@link Prefactors} add a multiple of f″. Over a sphere that is a third of the Laplacian, and
 * so two thirds of f's derivative by its variance.
 */
final class RoundDensity {
  private RoundDensity() {}

  static boolean applies(Layout layout) {
    return layout.isSpherical() && layout.shifted().isEmpty() && layout.references() <= 1;
  }

  static GaussianMixture of(CorrelatedWavefunction state) {
    ProjectedGaussians gaussians = state.gaussians();
    int count = gaussians.layout().positions();
    boolean hasPrefactors = gaussians.layout().prefactorAxis().isPresent();
    List<Observable> observables = new ArrayList<>(List.of((sum, graph, product) -> sum.add(1)));
    IntStream.range(0, count).forEach(i -> observables.add(variance(i, count)));
    if (hasPrefactors) {
      IntStream.range(0, count).forEach(i -> observables.add(curvatureWeight(i, count)));
    }
    var mixture = new GaussianMixture();
    try (ProjectedElements elements = gaussians.elements(observables, false)) {
      for (Pairs batch : Pairings.batches(state.alpha().length)) {
        double[] products = Pairings.weights(batch, state.alpha());
        elements.forEachImage(
            state.features(),
            batch,
            (values, weight) -> {
              double[] overlaps = values[0];
              double[] withoutPrefactors = values[1];
              for (int i = 2; i < 2 + count; i++) {
                for (int q = 0; q < products.length; q++) {
                  if (withoutPrefactors[q] > 0) {
                    double variance = Math.abs(values[i][q]) / withoutPrefactors[q];
                    mixture.add(weight * products[q] * overlaps[q], variance);
                    if (hasPrefactors) {
                      mixture.addDerivative(
                          2.0 / 3 * weight * products[q] * values[i + count][q], variance);
                    }
                  }
                }
              }
            });
      }
    }
    return mixture;
  }

  private static Observable curvatureWeight(int particle, int origin) {
    return (sum, graph, product) ->
        sum.add(
            1,
            product
                .between(particle, origin, Point.ORIGIN)
                .prefactors()
                .orElseThrow()
                .curvatureWeight());
  }

  private static Observable variance(int particle, int origin) {
    return (sum, graph, product) ->
        sum.add(1, product.between(particle, origin, Point.ORIGIN).variances().get(0));
  }
}
