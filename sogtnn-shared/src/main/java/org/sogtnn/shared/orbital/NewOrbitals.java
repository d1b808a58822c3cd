package org.sogtnn.shared.orbital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.grid.Grid;

/**
 * Proposes further orbitals. The candidates are the present ones times x, y, z and the distance
 * from the nearest centre. Those combinations are best that carry most of the second-order energy Σ
 * (i a|j b)² / Δ of the filled orbitals' pairs, with kinetic energies for the denominators Δ.
 *
 * @param centres where the density is densest, such as at the nuclei
 * @param likeSpins the weight of a pair's exchange integral: 1 if all spins are parallel, else ½
 */
public record NewOrbitals(GridHamiltonian hamiltonian, List<Point> centres, double likeSpins) {
  /** A candidate with less of its squared norm outside the others is only noise. */
  private static final double LEAST_NORM = 1e-7;

  /** An orbital counts as filled from this occupation on. */
  private static final double FILLED = 0.08;

  /** Orbitals, the best first, with the energy that each carries. */
  public record Proposal(Orbitals orbitals, double[] weights) {}

  private record Weighted(int parity, double weight, double[] coefficients) {}

  /** Takes orthonormal orbitals, and the most electrons that any state has in each. */
  public Proposal beyond(Orbitals present, double[] occupations) {
    int[] filled =
        IntStream.range(0, present.count()).filter(p -> occupations[p] > FILLED).toArray();
    int[] empty =
        IntStream.range(0, present.count()).filter(p -> occupations[p] <= FILLED).toArray();
    var span = new Complement(present, LEAST_NORM, Double.POSITIVE_INFINITY, hamiltonian.workers());
    span.add(candidates(present));
    Orbitals fresh = span.functions();
    Orbitals virtual = withDiagonalKinetic(fresh.plus(present.select(empty)));
    double[][] weights =
        weights(
            present.select(filled),
            IntStream.of(filled).mapToDouble(p -> occupations[p]).toArray(),
            virtual);
    List<Weighted> found = new ArrayList<>();
    for (int parity : IntStream.of(fresh.parities()).distinct().toArray()) {
      Orbitals own = fresh.select(fresh.indicesOf(parity));
      Matrices.Spectrum spectrum =
          Matrices.spectrum(Matrices.transform(own.overlaps(virtual), weights));
      for (int k = 0; k < own.count(); k++) {
        found.add(
            new Weighted(
                parity,
                Math.max(0, spectrum.values()[k]),
                Matrices.combine(spectrum.vectors()[k], own.coefficients())));
      }
    }
    found.sort(Comparator.comparingDouble(candidate -> -candidate.weight));
    return new Proposal(
        new Orbitals(
            present.grid(),
            found.stream().mapToInt(Weighted::parity).toArray(),
            found.stream().map(Weighted::coefficients).toArray(double[][]::new)),
        found.stream().mapToDouble(Weighted::weight).toArray());
  }

  private Orbitals candidates(Orbitals present) {
    Grid grid = present.grid();
    List<double[]> samples = present.samples(hamiltonian.workers());
    Orbitals all = Orbitals.none(grid);
    for (int axis = 0; axis <= grid.dimensions(); axis++) {
      int along = axis;
      boolean radial = axis == grid.dimensions();
      double[] factor = grid.tabulate(point -> radial ? distance(point) : point.get(along));
      int[] parities =
          IntStream.of(present.parities()).map(p -> p ^ (1 << along & grid.mirrors())).toArray();
      List<double[]> products =
          hamiltonian
              .workers()
              .map(
                  parities.length,
                  p ->
                      Matrices.unit(
                          grid.coefficients(parities[p], Samples.product(samples.get(p), factor))));
      all = all.plus(new Orbitals(grid, parities, products.toArray(double[][]::new)));
    }
    return all;
  }

  /**
   * Returns the distance from the nearest centre, smoothed between centres. On a line it is
   * squared, since a kink there would be no part of any orbital.
   */
  private double distance(Point point) {
    double sum = 0;
    for (Point centre : centres) {
      sum += Math.pow(point.minus(centre).length(), -4);
    }
    return Math.pow(sum, hamiltonian.grid().dimensions() == 1 ? -0.5 : -0.25);
  }

  private static Orbitals withDiagonalKinetic(Orbitals orbitals) {
    return orbitals.mixed(
        NaturalOrbitals.of(orbitals, orbitals.overlaps(orbitals.timesKinetic())).rotation());
  }

  /** Returns the matrix whose mean in an orbital is the pair energy that it carries. */
  private double[][] weights(Orbitals filled, double[] occupations, Orbitals virtual) {
    int size = virtual.count();
    double[][] weights = new double[size][size];
    if (size == 0) {
      return weights;
    }
    double[] own = filled.kineticEnergies();
    double[] kinetic = virtual.kineticEnergies();
    var integrals =
        new Exchanges(
            List.of(new Exchanges.Request(hamiltonian.interaction(), size)),
            filled,
            virtual,
            hamiltonian.workers());
    for (int i = 0; i < own.length; i++) {
      for (int j = 0; j < own.length; j++) {
        int first = i;
        int second = j;
        double holes = (own[i] + own[j]) / 2;
        // Two electrons share one orbital only as far as it holds more than one.
        double pairs =
            i == j ? 4 * Math.max(0, occupations[i] - 1) : occupations[i] * occupations[j];
        double[][] amplitudes =
            Matrices.of(
                size,
                size,
                (a, b) ->
                    integrals.get(0, first, a, second, b)
                        / Math.sqrt(kinetic[a] + kinetic[b] + holes));
        double[][] weighted =
            Matrices.of(
                size, size, (b, a) -> pairs * (amplitudes[a][b] - likeSpins * amplitudes[b][a]));
        double[][] product = virtual.grid().engine().multiply(amplitudes, weighted);
        Arrays.setAll(weights, a -> sum(weights[a], product[a]));
      }
    }
    return weights;
  }

  private static double[] sum(double[] target, double[] source) {
    Matrices.addScaled(target, 1, source);
    return target;
  }
}
