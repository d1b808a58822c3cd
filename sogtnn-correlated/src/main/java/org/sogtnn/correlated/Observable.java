package org.sogtnn.correlated;

import java.util.List;
import java.util.Map;
import org.sogtnn.api.Point;
import org.sogtnn.core.formula.Graph;

/** An operator between two correlated Gaussians, as its matrix element divided by their overlap. */
@FunctionalInterface
interface Observable {
  /** The kinetic energy. */
  Observable KINETIC = (sum, graph, product) -> sum.add(1, product.kinetic());

  /** Adds the element to a sum. */
  void addTo(Graph.Sum sum, Graph graph, GaussianProduct product);

  /** Returns Σ_i Σ_k strength_k f(r_i - R_k). */
  static Observable around(Map<Point, Double> strengths, Mean mean, int electrons) {
    return (sum, graph, product) -> {
      for (int electron = 0; electron < electrons; electron++) {
        int i = electron;
        strengths.forEach(
            (point, strength) -> mean.addTo(sum, strength, graph, product.from(point, i)));
      }
    };
  }

  /** Returns Σ_i f(r_i - R). */
  static Observable around(Point point, Mean mean, int electrons) {
    return around(Map.of(point, 1.0), mean, electrons);
  }

  /** Returns Σ f(r_i - r_j) over pairs. */
  static Observable between(Mean mean, int electrons) {
    return (sum, graph, product) -> {
      for (int i = 0; i < electrons; i++) {
        for (int j = 0; j < i; j++) {
          mean.addTo(sum, 1, graph, product.between(i, j));
        }
      }
    };
  }

  static Observable sumOf(List<Observable> parts) {
    return (sum, graph, product) -> parts.forEach(part -> part.addTo(sum, graph, product));
  }
}
