package org.sogtnn.ansatz.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/** Integrates a density over spheres about the origin. */
public final class Shells {
  private Shells() {}

  /** Returns the electrons per unit radius. Molecules get a finer rule, for their outer cusps. */
  public static double[] distribution(
      QuantumSystem system, double[] radii, Function<List<Point>, double[]> density) {
    int dimensions = system.dimensions();
    boolean central =
        system.nuclei().stream().allMatch(nucleus -> nucleus.position().length() == 0);
    int order = central && system.trap().stream().distinct().count() < 2 ? 12 : 24;
    GaussIntegrator polar = new GaussIntegratorFactory().legendre(dimensions == 3 ? order : 1);
    int turns = dimensions == 1 ? 2 : 2 * order;
    List<Point> points = new ArrayList<>();
    for (double radius : radii) {
      for (int i = 0; i < polar.getNumberOfPoints() * turns; i++) {
        double z = polar.getPoint(i / turns);
        double angle = 2 * Math.PI * (i % turns) / turns;
        double ring = Math.sqrt(1 - z * z);
        points.add(
            new Point(ring * Math.cos(angle), dimensions == 1 ? 0 : ring * Math.sin(angle), z)
                .times(radius));
      }
    }
    double[] values = density.apply(points);
    double surface = dimensions == 1 ? 2 : 2 * Math.PI * (dimensions - 1);
    double[] result = new double[radii.length];
    for (int q = 0; q < values.length; q++) {
      int shell = q / turns / polar.getNumberOfPoints();
      double share = polar.getWeight(q / turns % polar.getNumberOfPoints()) / (2 * turns);
      result[shell] += surface * Math.pow(radii[shell], dimensions - 1) * share * values[q];
    }
    return result;
  }

  /** Returns the dipole of the nuclei less that of electrons whose positions have the given sum. */
  public static Point dipole(QuantumSystem system, Point electrons) {
    return system.nuclei().stream()
        .map(nucleus -> nucleus.position().times(nucleus.charge()))
        .reduce(Point.ORIGIN, Point::plus)
        .minus(electrons);
  }
}
