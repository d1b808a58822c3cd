package org.sogtnn.ansatz.cusp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.Point;
import org.sogtnn.api.Wavefunction;

/**
 * Integrates two trapped electrons by brute force, from nothing but the amplitude: Gauss-Hermite in
 * their centre, polar coordinates in their separation, and finite differences for the slopes.
 */
final class PairQuadrature {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
  private static final double STEP = 1e-6;

  /** The integrals of Ψ² times 1, 1/r₁₂, r₁₂ and r₁² + r₂², and that of ½ |∇Ψ|². */
  record Means(double norm, double repulsion, double separation, double squares, double kinetic) {}

  private record Node(Point at, double weight) {}

  private final Wavefunction psi;
  private final int dimensions;
  private final double frequency;

  PairQuadrature(Wavefunction psi, int dimensions, double frequency) {
    this.psi = psi;
    this.dimensions = dimensions;
    this.frequency = frequency;
  }

  /** Returns the means of a state that has a parity along every axis. */
  Means means() {
    List<Node> separations = separations();
    double[] sums =
        centres().parallelStream()
            .flatMap(centre -> separations.stream().map(apart -> integrands(centre, apart)))
            .reduce(new double[5], MathArrays::ebeAdd);
    return new Means(sums[0], sums[1], sums[2], sums[3], sums[4]);
  }

  /** Returns the density at a point, by integrating over the other electron around it. */
  double density(Point point) {
    double sum = 0;
    for (Node apart : separations()) {
      for (Point other : List.of(point.plus(apart.at), point.minus(apart.at))) {
        sum += apart.weight * Math.pow(psi.amplitude(List.of(point, other)), 2);
      }
    }
    return sum;
  }

  private double[] integrands(Node centre, Node apart) {
    Point first = centre.at.plus(apart.at.times(0.5));
    Point second = centre.at.minus(apart.at.times(0.5));
    double value = psi.amplitude(List.of(first, second));
    double slopes = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      Point shift = along(axis, STEP);
      slopes += Math.pow(psi.amplitude(List.of(first.plus(shift), second)) - value, 2);
      slopes += Math.pow(psi.amplitude(List.of(first, second.plus(shift))) - value, 2);
    }
    double square = value * value;
    double r = apart.at.length();
    double[] integrands = {
      square,
      square / r,
      square * r,
      square * (first.dot(first) + second.dot(second)),
      slopes / (2 * STEP * STEP)
    };
    return MathArrays.scale(centre.weight * apart.weight, integrands);
  }

  private static Point along(int axis, double length) {
    double[] coordinates = new double[3];
    coordinates[axis] = length;
    return Point.of(coordinates);
  }

  /** Returns the centres with positive coordinates, which stand for their mirror images too. */
  private List<Node> centres() {
    GaussIntegrator rule = RULES.hermite(dimensions == 2 ? 24 : 8);
    double unit = 1 / Math.sqrt(2 * frequency);
    List<Node> nodes = List.of(new Node(Point.ORIGIN, 1));
    for (int axis = 0; axis < dimensions; axis++) {
      List<Node> more = new ArrayList<>();
      for (int k = rule.getNumberOfPoints() / 2; k < rule.getNumberOfPoints(); k++) {
        double x = rule.getPoint(k);
        double weight = 2 * unit * rule.getWeight(k) * Math.exp(x * x);
        for (Node node : nodes) {
          more.add(new Node(node.at.plus(along(axis, unit * x)), node.weight * weight));
        }
      }
      nodes = more;
    }
    return nodes;
  }

  /** Returns separations with y > 0, which stand for their opposites too. */
  private List<Node> separations() {
    GaussIntegrator radial = RULES.legendre(18, 0, 7.5 / Math.sqrt(frequency));
    List<Node> nodes = new ArrayList<>();
    for (int k = 0; k < radial.getNumberOfPoints(); k++) {
      double r = radial.getPoint(k);
      double weight = radial.getWeight(k) * Math.pow(r, dimensions - 1);
      directions().forEach(unit -> nodes.add(new Node(unit.at.times(r), weight * unit.weight)));
    }
    return nodes;
  }

  private List<Node> directions() {
    int angles = dimensions == 2 ? 10 : 5;
    GaussIntegrator polar =
        dimensions == 2
            ? new GaussIntegrator(new double[] {0}, new double[] {1})
            : RULES.legendre(5);
    List<Node> nodes = new ArrayList<>();
    for (int k = 0; k < polar.getNumberOfPoints(); k++) {
      double z = polar.getPoint(k);
      double ring = Math.sqrt(1 - z * z);
      double weight = polar.getWeight(k) * 2 * Math.PI / angles;
      IntStream.range(0, angles)
          .mapToDouble(j -> Math.PI * (j + 0.5) / angles)
          .mapToObj(phi -> new Point(ring * Math.cos(phi), ring * Math.sin(phi), z))
          .forEach(unit -> nodes.add(new Node(unit, weight)));
    }
    return nodes;
  }
}
