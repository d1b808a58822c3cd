package org.sogtnn.correlated;

import java.util.List;
import org.sogtnn.api.Point;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * The derivative of a central potential's {@link Mean} as its centre moves by a vector d. The
 * offset R of the distribution from that centre then changes by -d.
 */
final class Slopes {
  private Slopes() {}

  /** Returns the derivative for 1/r, whose mean depends on R² alone. */
  static Mean ofCoulomb(Point move) {
    return (sum, factor, graph, spread) -> {
      Graph.Sum along = graph.sum();
      spread.offsets().forEach((axis, offset) -> along.add(move.get(axis), offset));
      sum.add(
          -2 * factor,
          along.value(),
          Boys.smearedCoulombSlope(
              graph, spread.variances().get(0), Mean.squared(graph, spread.offsets().values())));
    };
  }

  /**
   * Returns the derivative for a sum of Gaussians. Each one's mean gains the factor Σ_a d_a R_a/(s²
   * + q_a).
   */
  static Mean of(List<Expansion.Gaussian> terms, Point move, Layout layout) {
    return (sum, factor, graph, spread) -> {
      for (Expansion.Gaussian term : terms) {
        if (Double.isFinite(term.width())) {
          Graph.Sum mean = graph.sum();
          Mean.of(List.of(term), layout).addTo(mean, 1, graph, spread);
          Graph.Sum rate = graph.sum();
          spread
              .offsets()
              .forEach(
                  (axis, offset) -> {
                    Value variance =
                        graph
                            .sum()
                            .add(1, spread.variances().get(layout.groupOf(axis)))
                            .add(term.width() * term.width())
                            .value();
                    rate.add(move.get(axis), offset, graph.apply(Unary.RECIPROCAL, variance));
                  });
          sum.add(factor, mean.value(), rate.value());
        }
      }
    };
  }
}
