package org.sogtnn.shared.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.kernel.MatrixView;

/** An even density, which its masses on the nodes fix exactly at every point. */
public record NodeDensity(Grid grid, double[] masses) {
  /** Returns the density at a few hundred points. */
  public double[] at(List<Point> points) {
    int last = grid.dimensions() - 1;
    double[][] ofLast = cardinals(last, points);
    int others = masses.length / ofLast[0].length;
    MatrixView partial = MatrixView.zeros(points.size(), others);
    grid.engine()
        .multiply(
            MatrixView.copyOf(ofLast),
            MatrixView.of(masses, 0, others, ofLast[0].length).transposed(),
            partial,
            false);
    double[][] ofFirst = last > 0 ? cardinals(0, points) : new double[0][];
    double[][] ofSecond = last > 1 ? cardinals(1, points) : new double[0][];
    double[] values = new double[points.size()];
    double[] one = {1};
    for (int k = 0; k < values.length; k++) {
      double[] first = last > 0 ? ofFirst[k] : one;
      double[] second = last > 1 ? ofSecond[k] : one;
      double[] inner = new double[first.length];
      for (int i = 0, at = partial.index(k, 0); i < first.length; i++) {
        for (double factor : second) {
          inner[i] += factor * partial.values()[at++];
        }
      }
      // Far out, rounding can take the sum under zero.
      values[k] = Math.max(0, Matrices.dot(first, inner));
    }
    return values;
  }

  /** Returns each point's weights of the kept nodes along an axis. */
  private double[][] cardinals(int axis, List<Point> points) {
    FoldedAxis along = grid.axes().get(axis);
    Map<Double, double[]> known = new HashMap<>();
    return points.stream()
        .map(
            point ->
                known.computeIfAbsent(
                    point.get(axis), x -> along.folding().row(along.rule().cardinals(x), 0)))
        .toArray(double[][]::new);
  }
}
