package org.sogtnn.interactions.separation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Operator.Multiplier;
import org.sogtnn.spi.Expansion.Gaussian;

/**
 * The operator Σ_k q_k v(|r - R_k|) for a v that is a sum of Gaussians. Each Gaussian about each
 * centre is a product of one row for each axis: the paper's equation 3.21.
 *
 * @param resolution the distance under which densities are smooth, for the contact term
 */
record CentralGaussians(List<GaussianIntegrals> axes, double resolution) {
  /** Takes the Gaussians with the contact term as one of zero width, and q_k for each R_k. */
  Operator operator(List<Gaussian> gaussians, Map<Point, Double> strengths) {
    int last = axes.size() - 1;
    // Centres that differ only along the last axis share one product.
    Map<List<Double>, List<Point>> columns = new LinkedHashMap<>();
    for (Point centre : strengths.keySet()) {
      List<Double> across = IntStream.range(0, last).mapToObj(a -> centre.get(a) + 0.0).toList();
      columns.computeIfAbsent(across, key -> new ArrayList<>()).add(centre);
    }
    List<Multiplier> products = new ArrayList<>();
    for (Gaussian gaussian : gaussians) {
      for (List<Point> centres : columns.values()) {
        List<double[]> rows = new ArrayList<>();
        IntStream.range(0, last).forEach(a -> rows.add(row(gaussian, a, centres.get(0))));
        rows.add(
            Matrices.combine(
                centres.stream()
                    .mapToDouble(centre -> strengths.getOrDefault(centre, 0.0))
                    .toArray(),
                centres.stream()
                    .map(centre -> row(gaussian, last, centre))
                    .toArray(double[][]::new)));
        products.add(new Multiplier(gaussian.weight(), rows));
      }
    }
    if (last > 0 || products.isEmpty()) {
      return Operator.ofMultipliers(products);
    }
    // In one dimension all the rows add up to one.
    double[] sum =
        Matrices.combine(
            products.stream().mapToDouble(Multiplier::weight).toArray(),
            products.stream().map(product -> product.rows().get(0)).toArray(double[][]::new));
    return Operator.ofMultipliers(List.of(new Multiplier(1, List.of(sum))));
  }

  /** Returns the derivative as the centres move, given q_k times the direction of each. */
  Operator slope(List<Gaussian> gaussians, Map<Point, Point> pushes) {
    List<Multiplier> products = new ArrayList<>();
    for (Gaussian given : gaussians) {
      // The contact term keeps a width, or its two lobes would cancel to rounding.
      Gaussian gaussian =
          given.width() > 0
              ? given
              : new Gaussian(
                  given.weight() / Math.pow(Math.sqrt(2 * Math.PI) * resolution, axes.size()),
                  resolution);
      for (int axis = 0; axis < axes.size() && Double.isFinite(gaussian.width()); axis++) {
        int along = axis;
        pushes.forEach(
            (centre, push) -> {
              if (push.get(along) != 0) {
                products.add(
                    new Multiplier(
                        gaussian.weight() * push.get(along),
                        IntStream.range(0, axes.size())
                            .mapToObj(
                                a ->
                                    a == along
                                        ? axes.get(a).slopeRow(centre.get(a), gaussian.width())
                                        : row(gaussian, a, centre))
                            .toList()));
              }
            });
      }
    }
    return Operator.ofMultipliers(products);
  }

  private double[] row(Gaussian gaussian, int axis, Point centre) {
    return gaussian.width() == 0
        ? axes.get(axis).contactRow(centre.get(axis), resolution)
        : axes.get(axis).row(centre.get(axis), gaussian.width());
  }
}
