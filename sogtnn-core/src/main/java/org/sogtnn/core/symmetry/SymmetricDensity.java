package org.sogtnn.core.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;

/**
 * Averages a density over a symmetry group G: ρ(r) = Σ_g ρ′(gr) / |G|. Projecting only the ket is
 * cheaper than projecting both sides, but the resulting ρ′ lacks the symmetry and may be negative.
 * Its average is the state's true density.
 */
public final class SymmetricDensity {
  private SymmetricDensity() {}

  /**
   * Returns ρ at the points. The images gr of a point are its orbit, and ρ′ is evaluated once for
   * each orbit, since the points of a symmetric grid share them.
   */
  public static double[] average(
      List<double[]> points, List<Operation> group, Function<List<double[]>, double[]> function) {
    List<double[]> distinct = new ArrayList<>();
    Map<Point, int[]> orbits = new HashMap<>();
    List<int[]> orbitOfPoint = new ArrayList<>();
    for (double[] point : points) {
      int[] orbit = orbits.get(Point.of(point));
      if (orbit == null) {
        // Every image occurs equally often, so each is taken once.
        List<Point> images =
            group.stream()
                .map(operation -> Point.of(operation.pullBack(point)))
                .distinct()
                .toList();
        orbit = IntStream.range(distinct.size(), distinct.size() + images.size()).toArray();
        for (Point image : images) {
          distinct.add(IntStream.range(0, point.length).mapToDouble(image::get).toArray());
          orbits.put(image, orbit);
        }
      }
      orbitOfPoint.add(orbit);
    }
    double[] values = function.apply(distinct);
    return orbitOfPoint.stream()
        .mapToDouble(
            orbit -> Arrays.stream(orbit).mapToDouble(k -> values[k]).average().orElseThrow())
        // Where the density vanishes, rounding can leave it just under zero.
        .map(density -> Math.max(0, density))
        .toArray();
  }
}
