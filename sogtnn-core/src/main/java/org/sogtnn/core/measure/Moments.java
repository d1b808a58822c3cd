package org.sogtnn.core.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.term.Form;

/** The distances and the dipole that every result reports, as means of operators. */
public final class Moments {
  private Moments() {}

  /** Takes a function that gives the wavefunction's mean of each of some operators. */
  public static Observables of(
      QuantumSystem system, Sector sector, Function<List<Form>, double[]> meansOf) {
    int dimensions = system.dimensions();
    int count = system.electrons();
    // A mirror makes the mean position along its axis zero.
    int[] free = IntStream.range(0, dimensions).filter(axis -> !sector.mirrors(axis)).toArray();
    List<Form> forms = new ArrayList<>();
    for (int axis : free) {
      forms.add(Form.Polynomial.ofPower(dimensions, 1, a -> a == axis ? 1 : 0));
    }
    forms.add(new Form.Central(new Distance(), Map.of(Point.ORIGIN, 1.0)));
    forms.add(Form.Polynomial.ofPower(dimensions, 2, a -> 1));
    if (count > 1) {
      forms.add(new Form.Pair(new Distance()));
    }
    double[] means = meansOf.apply(forms);
    double[] position = new double[dimensions];
    IntStream.range(0, free.length).forEach(k -> position[free[k]] = means[k]);
    Point nuclear =
        system.nuclei().stream()
            .map(nucleus -> nucleus.position().times(nucleus.charge()))
            .reduce(Point.ORIGIN, Point::plus);
    return new Observables(
        means[free.length] / count,
        means[free.length + 1] / count,
        count == 1 ? 0 : means[free.length + 2] / (count * (count - 1) / 2.0),
        nuclear.minus(Point.of(position)));
  }
}
