package org.sogtnn.shared.orbital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.grid.AxisProduct;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.spi.Workers;

/**
 * Some functions of one electron, each with its parity and its coefficients on a grid. The same
 * form holds a gradient or a step.
 */
public record Orbitals(Grid grid, int[] parities, double[][] coefficients) {
  /** Returns the functions whose coefficients follow each other in one array. */
  public static Orbitals of(Grid grid, int[] parities, double[] flat) {
    double[][] coefficients = new double[parities.length][];
    for (int p = 0, at = 0; p < parities.length; at += coefficients[p++].length) {
      coefficients[p] = Arrays.copyOfRange(flat, at, at + grid.size(parities[p]));
    }
    return new Orbitals(grid, parities, coefficients);
  }

  /** Returns no functions. */
  public static Orbitals none(Grid grid) {
    return new Orbitals(grid, new int[0], new double[0][]);
  }

  /** Returns functions of one parity. */
  public static Orbitals ofParity(Grid grid, int parity, List<double[]> coefficients) {
    return new Orbitals(
        grid,
        IntStream.generate(() -> parity).limit(coefficients.size()).toArray(),
        coefficients.toArray(double[][]::new));
  }

  /** Returns all coefficients in one array. */
  public double[] flat() {
    double[] flat = new double[Arrays.stream(coefficients).mapToInt(row -> row.length).sum()];
    for (int p = 0, at = 0; p < count(); at += coefficients[p++].length) {
      System.arraycopy(coefficients[p], 0, flat, at, coefficients[p].length);
    }
    return flat;
  }

  /** Returns the number of functions. */
  public int count() {
    return parities.length;
  }

  /** Returns the indices of those that have a parity. */
  public int[] indicesOf(int parity) {
    return IntStream.range(0, count()).filter(p -> parities[p] == parity).toArray();
  }

  /** Returns some of the functions, in the given order. */
  public Orbitals select(int... indices) {
    return new Orbitals(
        grid,
        IntStream.of(indices).map(p -> parities[p]).toArray(),
        IntStream.of(indices).mapToObj(p -> coefficients[p]).toArray(double[][]::new));
  }

  /** Returns these functions, followed by others. */
  public Orbitals plus(Orbitals others) {
    return new Orbitals(
        grid,
        IntStream.concat(IntStream.of(parities), IntStream.of(others.parities)).toArray(),
        Stream.concat(Stream.of(coefficients), Stream.of(others.coefficients))
            .toArray(double[][]::new));
  }

  /** Returns functions of the same parities, given each one's coefficients. */
  public Orbitals map(IntFunction<double[]> other) {
    return new Orbitals(
        grid, parities, IntStream.range(0, count()).mapToObj(other).toArray(double[][]::new));
  }

  /** Returns the samples of each function. */
  public List<double[]> samples(Workers workers) {
    return workers.map(count(), p -> grid.samples(parities[p], coefficients[p]));
  }

  /** Returns the masses of the electron density, given the density matrix over these orbitals. */
  public double[] density(double[][] matrix, Workers workers) {
    NaturalOrbitals natural = NaturalOrbitals.of(this, matrix);
    List<double[]> samples = mixed(natural.rotation()).samples(workers);
    double[] masses = new double[grid.points()];
    for (int p = 0; p < count(); p++) {
      Matrices.addScaled(
          masses, natural.occupations()[p], Samples.product(samples.get(p), samples.get(p)));
    }
    return masses;
  }

  /** Returns the values as [point][function]. */
  public double[][] valuesAt(List<Point> points) {
    return points.stream()
        .map(point -> grid.valuesAt(point, parities, coefficients))
        .toArray(double[][]::new);
  }

  /** Returns the overlaps as [this one's function][another's]. */
  public double[][] overlaps(Orbitals others) {
    return Matrices.of(
        count(),
        others.count(),
        (p, q) ->
            parities[p] == others.parities[q]
                ? Matrices.dot(coefficients[p], others.coefficients[q])
                : 0);
  }

  /** Returns the functions Σ_q matrix[p][q] φ_q, for a matrix that mixes no parities. */
  public Orbitals mixed(double[][] matrix) {
    return map(p -> new double[coefficients[p].length]).plusMixed(1, matrix, this);
  }

  /** Returns the functions φ_p + factor · Σ_q matrix[p][q] χ_q, summed within each parity. */
  public Orbitals plusMixed(double factor, double[][] matrix, Orbitals others) {
    return map(
        p -> {
          double[] sum = coefficients[p].clone();
          for (int q : others.indicesOf(parities[p])) {
            Matrices.addScaled(sum, factor * matrix[p][q], others.coefficients[q]);
          }
          return sum;
        });
  }

  /** Returns what these functions have outside the span of some orthonormal ones. */
  public Orbitals outside(Orbitals span) {
    return plusMixed(-1, overlaps(span), span);
  }

  /** Returns orthonormal functions by Gram and Schmidt's method, so the first ones change least. */
  public Orbitals orthonormal() {
    List<double[]> done = new ArrayList<>();
    for (int p = 0; p < count(); p++) {
      double[] rest = coefficients[p].clone();
      for (int q = 0; q < p; q++) {
        if (parities[q] == parities[p]) {
          Matrices.addScaled(rest, -Matrices.dot(rest, done.get(q)), done.get(q));
        }
      }
      done.add(Matrices.unit(rest));
    }
    return map(done::get);
  }

  /** Returns -½∇² times each function. */
  public Orbitals timesKinetic() {
    return map(p -> Samples.product(coefficients[p], grid.kinetic(parities[p])));
  }

  /** Returns each function's mean of -½∇². */
  public double[] kineticEnergies() {
    Orbitals images = timesKinetic();
    return IntStream.range(0, count())
        .mapToDouble(p -> Matrices.dot(coefficients[p], images.coefficients[p]))
        .toArray();
  }

  /** Returns the projections on another grid's basis. */
  public Orbitals on(Grid other) {
    AxisProduct[] maps = new AxisProduct[grid.mirrors() + 1];
    IntStream.of(parities)
        .distinct()
        .forEach(parity -> maps[parity] = other.carrying(grid, parity));
    return new Orbitals(other, parities, coefficients)
        .map(p -> maps[parities[p]].apply(coefficients[p]));
  }
}
