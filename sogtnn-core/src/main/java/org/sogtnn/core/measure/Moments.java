package org.sogtnn.core.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sogtnn.api.MeanDistance;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.term.Form;

/** The distances and the dipole that every result reports, as means of operators. */
public final class Moments {
  /** An operator that sums a distance over some particles or pairs, and how many those are. */
  private record Sum(String first, String second, Form form, double count) {}

  private Moments() {}

  /** Takes a function that gives the wavefunction's mean of each of some operators. */
  public static Observables of(
      QuantumSystem system, Sector sector, Function<List<Form>, double[]> meansOf) {
    int dimensions = system.dimensions();
    int count = system.positions();
    // A mirror makes the mean position along its axis zero.
    int[] free = IntStream.range(0, dimensions).filter(axis -> !sector.mirrors(axis)).toArray();
    List<Double> charges =
        system.particles().isEmpty()
            ? List.of()
            : system.eachParticle().stream().map(kind -> -kind.charge()).toList();
    List<Form> forms = new ArrayList<>();
    for (int axis : free) {
      forms.add(Form.Polynomial.ofPower(dimensions, 1, a -> a == axis ? 1 : 0).weighted(charges));
    }
    forms.add(new Form.Central(new Distance(), Map.of(Point.ORIGIN, 1.0)));
    forms.add(Form.Polynomial.ofPower(dimensions, 2, a -> 1));
    List<Sum> sums = distances(system);
    sums.forEach(sum -> forms.add(sum.form));
    double[] means = meansOf.apply(forms);
    double[] position = new double[dimensions];
    IntStream.range(0, free.length).forEach(k -> position[free[k]] = means[k]);
    Point nuclear =
        system.nuclei().stream()
            .map(nucleus -> nucleus.position().times(nucleus.charge()))
            .reduce(Point.ORIGIN, Point::plus);
    List<MeanDistance> distances = new ArrayList<>();
    double separations = 0;
    double pairs = 0;
    for (int k = 0; k < sums.size(); k++) {
      Sum sum = sums.get(k);
      double total = means[free.length + 2 + k];
      distances.add(new MeanDistance(sum.first, sum.second, total / sum.count));
      boolean ofElectrons =
          sum.first.equals(sum.second)
              && system.species().stream()
                  .anyMatch(kind -> kind.isElectron() && kind.name().equals(sum.first));
      if (sum.form instanceof Form.Pair && (ofElectrons || system.electrons() < 2)) {
        separations += total;
        pairs += sum.count;
      }
    }
    return new Observables(
        means[free.length] / count,
        means[free.length + 1] / count,
        pairs == 0 ? 0 : separations / pairs,
        nuclear.minus(Point.of(position)),
        system.particles().isEmpty() ? List.of() : distances);
  }

  /** Returns the sums for each pair of species and, unless the system is free, from its centre. */
  private static List<Sum> distances(QuantumSystem system) {
    List<Species> species = system.species();
    List<Species> particles = system.eachParticle();
    List<Sum> sums = new ArrayList<>();
    for (int k = 0; k < species.size(); k++) {
      Species first = species.get(k);
      for (Species second : species.subList(k, species.size())) {
        double count =
            first.equals(second)
                ? first.count() * (first.count() - 1) / 2.0
                : first.count() * (double) second.count();
        Form form =
            system.particles().isEmpty()
                ? new Form.Pair(new Distance())
                : Form.Pair.between(
                    new Distance(),
                    particles,
                    (a, b) ->
                        (a.equals(first) && b.equals(second))
                                || (a.equals(second) && b.equals(first))
                            ? 1
                            : 0);
        if (count > 0) {
          sums.add(new Sum(first.name(), second.name(), form, count));
        }
      }
    }
    for (Species kind : system.isFree() ? List.<Species>of() : system.particles()) {
      List<Double> own = particles.stream().map(other -> other.equals(kind) ? 1.0 : 0.0).toList();
      sums.add(
          new Sum(
              kind.name(),
              MeanDistance.CENTRE,
              new Form.Central(new Distance(), Map.of(Point.ORIGIN, 1.0), own),
              kind.count()));
    }
    return sums;
  }
}
