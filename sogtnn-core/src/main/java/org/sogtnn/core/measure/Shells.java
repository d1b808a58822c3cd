package org.sogtnn.core.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/** Integrates a density over spheres. */
public final class Shells {
  private Shells() {}

  /** Returns the electrons per unit distance from a centre, at each radius. */
  public static double[] distribution(
      QuantumSystem system, Point centre, double[] radii, Function<List<Point>, double[]> density) {
    List<List<SphereRule.Node>> spheres =
        Arrays.stream(radii).mapToObj(radius -> SphereRule.of(system, centre, radius)).toList();
    double[] values =
        density.apply(spheres.stream().flatMap(List::stream).map(SphereRule.Node::point).toList());
    double[] result = new double[radii.length];
    int next = 0;
    for (int k = 0; k < radii.length; k++) {
      for (SphereRule.Node node : spheres.get(k)) {
        result[k] += Math.pow(radii[k], system.dimensions() - 1) * node.weight() * values[next++];
      }
    }
    return result;
  }
}
