package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;
import org.sogtnn.spi.term.Hamiltonian;

/** The classical energies of single particles and pairs, read from the terms of a Hamiltonian. */
final class Landscape {
  /** Beyond this many bohr, a potential that is no number has overflowed in a wall. */
  private static final double OVERFLOW_DISTANCE = 100;

  private final QuantumSystem system;
  private final List<Species> particles;
  private final int format;
  private final Form.Kinetic kinetic;
  private final List<Form.OneBody> oneBody;
  private final List<Form.OneBody> ofAxes;
  private final List<Form.Pair> pairs;
  private final Hamiltonian hamiltonian;

  /** Takes further terms, which change the landscape but not the Hamiltonian. */
  Landscape(Problem problem, List<Form> further) {
    system = problem.system();
    particles = system.eachParticle();
    hamiltonian = problem.hamiltonian();
    format = problem.format();
    kinetic = hamiltonian.forms(Form.Kinetic.class).get(0);
    pairs = new ArrayList<>(hamiltonian.forms(Form.Pair.class));
    oneBody = new ArrayList<>(hamiltonian.forms(Form.OneBody.class));
    for (Form form : further) {
      if (form instanceof Form.Pair pair) {
        pairs.add(pair);
      } else {
        oneBody.add((Form.OneBody) form);
      }
    }
    ofAxes = oneBody.stream().filter(form -> !(form instanceof Form.Central)).toList();
    if (system.isFree()) {
      // The reference particle acts on the others as a fixed centre would.
      pairs.forEach(
          pair ->
              oneBody.add(
                  new Form.Central(
                      pair.potential(),
                      Map.of(Point.ORIGIN, 1.0),
                      pair.weights().get(system.positions()))));
    }
  }

  /**
   * Returns whether the run keeps the rules of format 1 of checkpoints, which visit fewer wells.
   */
  boolean isFirstFormat() {
    return format == 1;
  }

  /** Returns whether each well is a site: on a line, unless three or more particles are free. */
  boolean hasPointWellsOnly() {
    return !isFirstFormat()
        && system.dimensions() == 1
        && (!system.isFree() || system.positions() == 1);
  }

  /** Returns whether anything but polynomials holds the particles in place. */
  boolean hasMoreThanATrap() {
    return !hamiltonian.forms(Form.OneBody.class).stream()
        .allMatch(Form.Polynomial.class::isInstance);
  }

  boolean hasExternalPotential() {
    return hamiltonian.hasExternalPotential();
  }

  QuantumSystem system() {
    return system;
  }

  /** Returns the first particle of the same species, which feels the same potentials. */
  int firstAlike(int particle) {
    return particles.indexOf(particles.get(particle));
  }

  /** Returns whether the Pauli principle keeps two particles out of one orbital. */
  boolean exclude(int first, int second) {
    Species kind = particles.get(first);
    int down = firstAlike(first) + kind.spinUp();
    return !kind.boson() && kind.equals(particles.get(second)) && (first < down) == (second < down);
  }

  /** Returns the inverse mass in a particle's own motion, which is reduced in a free system. */
  double inverseMass(int particle) {
    return kinetic.entry(particle, particle);
  }

  /** Returns the inverse reduced mass of two particles. */
  double inverseMass(int first, int second) {
    return inverseMass(first) + inverseMass(second) - 2 * kinetic.entry(first, second);
  }

  List<Form.Central> centrals() {
    return oneBody.stream()
        .filter(Form.Central.class::isInstance)
        .map(Form.Central.class::cast)
        .toList();
  }

  /** Returns a particle's potential energy at a point. */
  double at(int particle, Point point) {
    return at(particle, point, 0, form -> true);
  }

  /**
   * Returns the part that some forms give, with each distant centre smeared over up to a length.
   */
  double at(int particle, Point point, double smearing, Predicate<Form> counts) {
    double sum = 0;
    for (Form.OneBody form : oneBody) {
      double weight = form.weight(particle);
      if (weight != 0 && counts.test(form)) {
        sum +=
            weight
                * (form instanceof Form.Central central && smearing > 0
                    ? smeared(central, point, smearing)
                    : form.at(point));
      }
    }
    if (Double.isNaN(sum) && point.length() < OVERFLOW_DISTANCE && smearing == 0) {
      throw new InputException(
          "The potential is not a number at "
              + IntStream.range(0, system.dimensions())
                  .mapToObj(
                      axis ->
                          String.format(
                              Locale.ROOT, "%s = %.4g", "xyz".charAt(axis), point.get(axis)))
                  .collect(Collectors.joining(", "))
              + ". It must be one wherever a particle can be.");
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  private static double smeared(Form.Central central, Point point, double smearing) {
    double sum = 0;
    for (Map.Entry<Point, Double> centre : central.strengths().entrySet()) {
      sum +=
          centre.getValue()
              * central.potential().at(Math.max(smearing, point.minus(centre.getKey()).length()));
    }
    return sum;
  }

  /** Returns the rough mean of a particle's potential energy over a sphere. */
  double onSphere(int particle, Point centre, double radius) {
    return at(particle, centre, radius, Form.Central.class::isInstance)
        + ofAxesOnSphere(particle, centre, radius);
  }

  /**
   * Returns that mean for the potentials along axes alone, from the sphere's points on the axes.
   */
  double ofAxesOnSphere(int particle, Point centre, double radius) {
    int points = 2 * system.dimensions();
    double sum = 0;
    for (Form.OneBody form : ofAxes) {
      for (int k = 0; k < points; k++) {
        sum += form.weight(particle) * form.at(moved(centre, k / 2, k % 2 == 0 ? radius : -radius));
      }
    }
    return sum / points;
  }

  /** Returns the least c for which a trap makes two particles pay c r² to be r apart. */
  double spring(int first, int second) {
    return IntStream.range(0, system.dimensions())
        .mapToDouble(axis -> 1 / (1 / curvature(first, axis) + 1 / curvature(second, axis)))
        .min()
        .orElseThrow();
  }

  private double curvature(int particle, int axis) {
    return Math.max(
        0,
        hamiltonian.forms(Form.Polynomial.class).stream()
            .mapToDouble(form -> form.weight(particle) * form.coefficient(axis, 2))
            .sum());
  }

  /** Returns the energy of two particles at a distance. */
  double between(int first, int second, double distance) {
    double sum = 0;
    for (Form.Pair pair : pairs) {
      double weight = pair.weight(first, second);
      sum += weight == 0 ? 0 : weight * pair.potential().at(distance);
    }
    return sum;
  }

  /** Refuses a free system in which no two particles attract each other. */
  void requireAttraction() {
    int count = system.eachParticle().size();
    boolean attracts =
        IntStream.range(0, count)
            .anyMatch(
                i ->
                    IntStream.range(0, i)
                        .anyMatch(
                            j -> {
                              double[] table = RadialModel.table(r -> between(i, j, r));
                              return Arrays.stream(table)
                                  .anyMatch(value -> value < table[table.length - 1]);
                            }));
    if (system.isFree() && !attracts) {
      throw new InputException(
          "Nothing binds these particles, since no two attract each other. Add nuclei, a trap or an external potential.");
    }
  }

  /** Returns a point with two of its coordinates exchanged. */
  static Point swapped(Point point, int first, int second) {
    return Point.of(
        IntStream.range(0, 3)
            .mapToDouble(a -> point.get(a == first ? second : a == second ? first : a))
            .toArray());
  }

  /** Returns a point moved along an axis. */
  static Point moved(Point point, int axis, double distance) {
    return point.plus(
        new Point(axis == 0 ? distance : 0, axis == 1 ? distance : 0, axis == 2 ? distance : 0));
  }
}
