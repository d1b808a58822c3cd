package org.sogtnn.shared.cusp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.shared.grid.Convolution;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.shared.orbital.Complement;
import org.sogtnn.shared.orbital.Orbitals;
import org.sogtnn.shared.orbital.Samples;
import org.sogtnn.spi.Workers;

/**
 * Finds the functions beyond the orbitals in which the many-electron integrals are taken. They span
 * what the one-body operators make of the orbitals, and the products (v * φ_i φ_p) φ_j for inner i
 * and j, where v is a factor or the interaction.
 *
 * @param orbitals the inner ones first
 */
record AuxiliaryFunctions(Orbitals orbitals, int inner, Workers workers) {
  /**
   * What the span lacks of a product of inner orbitals alone enters the energy directly, while for
   * the others it is multiplied by a second small remainder. So the former count this much more.
   */
  private static final double INNER_WEIGHT = 30;

  /**
   * The products of one kernel.
   *
   * @param count how many of the orbitals p it takes
   * @param scale what makes the products' sizes comparable
   */
  record Source(Convolution kernel, int count, double scale) {}

  /**
   * Returns orthonormal functions outside the orbitals.
   *
   * @param images functions that must be spanned too
   * @param threshold how much of a candidate's squared norm, with its kinetic energy, may be left
   */
  Orbitals find(Orbitals images, List<Source> sources, double threshold, double energy) {
    var span = new Complement(orbitals, threshold, energy, workers);
    span.add(images);
    Grid grid = orbitals.grid();
    List<double[]> samples = orbitals.samples(workers);
    for (int p = 0; p < orbitals.count(); p++) {
      int third = p;
      List<Source> own = sources.stream().filter(source -> third < source.count).toList();
      workers.map(inner, i -> products(grid, samples, own, i, third)).forEach(span::add);
    }
    return span.functions();
  }

  private Orbitals products(Grid grid, List<double[]> samples, List<Source> sources, int i, int p) {
    Orbitals products = Orbitals.none(grid);
    int parity = orbitals.parities()[i] ^ orbitals.parities()[p];
    // Two inner orbitals give the same density in either order.
    for (Source source : p < inner && i > p ? List.<Source>of() : sources) {
      double[] potential =
          MathArrays.scale(
              source.scale * (p < inner ? INNER_WEIGHT : 1),
              source.kernel.potential(parity, Samples.product(samples.get(i), samples.get(p))));
      int[] parities =
          IntStream.range(0, inner).map(j -> parity ^ orbitals.parities()[j]).toArray();
      List<double[]> coefficients = new ArrayList<>();
      for (int j = 0; j < inner; j++) {
        coefficients.add(
            grid.coefficients(parities[j], Samples.product(potential, samples.get(j))));
      }
      products = products.plus(new Orbitals(grid, parities, coefficients.toArray(double[][]::new)));
    }
    return products;
  }
}
