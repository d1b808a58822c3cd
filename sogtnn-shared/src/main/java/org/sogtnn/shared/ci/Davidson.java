package org.sogtnn.shared.ci;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;

/** Davidson's method for the lowest eigenvectors of a large symmetric matrix. */
public final class Davidson {
  /** The search space shrinks to its best vectors when it has this many for each root. */
  private static final int VECTORS_PER_ROOT = 12;

  /** Those are this many for each root, which keeps most of what was learnt. */
  private static final int KEPT_PER_ROOT = 3;

  private static final int MOST_ITERATIONS = 200;

  /** A correction that keeps less of its norm outside the search space adds only rounding. */
  private static final double LEAST_NORM = 1e-7;

  /** Eigenvalues in rising order, with their normalised vectors. */
  public record Roots(double[] values, List<double[]> vectors) {}

  /** A guess at the inverse of the matrix less an eigenvalue. */
  @FunctionalInterface
  public interface Preconditioner {
    /** Returns the correction for a root's residual, which it may overwrite. */
    double[] apply(double[] residual, double value, double[] vector);
  }

  private final UnaryOperator<double[]> matrix;
  private final Preconditioner preconditioner;
  private List<double[]> basis = new ArrayList<>();
  private List<double[]> images = new ArrayList<>();

  /** The lower triangle of the matrix in the search space. */
  private final List<double[]> projected = new ArrayList<>();

  private Davidson(UnaryOperator<double[]> matrix, Preconditioner preconditioner) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
  }

  /**
   * Returns one root for each independent guess. However far the iteration got, each value is an
   * upper bound on the matrix's eigenvalue of that index.
   *
   * @param tolerance the length under which a residual counts as converged
   */
  public static Roots lowest(
      UnaryOperator<double[]> matrix,
      Preconditioner preconditioner,
      List<double[]> guesses,
      double tolerance,
      int mostIterations) {
    var search = new Davidson(matrix, preconditioner);
    guesses.forEach(guess -> search.add(guess.clone()));
    return search.iterate(search.basis.size(), tolerance, mostIterations);
  }

  /** Returns the same, after as many iterations as any sound problem needs. */
  public static Roots lowest(
      UnaryOperator<double[]> matrix,
      Preconditioner preconditioner,
      List<double[]> guesses,
      double tolerance) {
    return lowest(matrix, preconditioner, guesses, tolerance, MOST_ITERATIONS);
  }

  private Roots iterate(int count, double tolerance, int mostIterations) {
    for (int iteration = 0; ; iteration++) {
      Roots small = solveProjected();
      List<double[]> vectors = combinations(small, count, basis);
      List<double[]> residuals = combinations(small, count, images);
      if (basis.size() >= VECTORS_PER_ROOT * count) {
        shrink(small, KEPT_PER_ROOT * count);
      }
      boolean grown = false;
      for (int k = 0; k < count && iteration < mostIterations; k++) {
        double[] residual = residuals.get(k);
        Matrices.addScaled(residual, -small.values[k], vectors.get(k));
        if (Matrices.dot(residual, residual) > tolerance * tolerance) {
          // Where the preconditioner is exact, it only gives the vector back.
          grown |=
              add(preconditioner.apply(residual.clone(), small.values[k], vectors.get(k)))
                  || add(residual);
        }
      }
      if (!grown) {
        return new Roots(
            IntStream.range(0, count).mapToDouble(k -> small.values[k]).toArray(), vectors);
      }
    }
  }

  /** Returns all roots of a small symmetric matrix. */
  public static Roots all(double[][] matrix) {
    Matrices.Spectrum falling = Matrices.spectrum(matrix);
    int last = matrix.length - 1;
    return new Roots(
        IntStream.rangeClosed(0, last).mapToDouble(k -> falling.values()[last - k]).toArray(),
        IntStream.rangeClosed(0, last).mapToObj(k -> falling.vectors()[last - k]).toList());
  }

  private Roots solveProjected() {
    int size = basis.size();
    return all(Matrices.of(size, size, (i, j) -> projected.get(Math.max(i, j))[Math.min(i, j)]));
  }

  private static List<double[]> combinations(Roots small, int count, List<double[]> vectors) {
    double[][] rows = vectors.toArray(double[][]::new);
    return small.vectors.stream().limit(count).map(mix -> Matrices.combine(mix, rows)).toList();
  }

  private void shrink(Roots small, int count) {
    basis = new ArrayList<>(combinations(small, count, basis));
    images = new ArrayList<>(combinations(small, count, images));
    projected.clear();
    for (int k = 0; k < count; k++) {
      projected.add(new double[k + 1]);
      projected.get(k)[k] = small.values[k];
    }
  }

  /** Adds what a vector has outside the search space, and returns whether it had anything. */
  private boolean add(double[] vector) {
    double first = Matrices.dot(vector, vector);
    double square = first;
    // A second pass is needed only if the first has cancelled much of the vector.
    for (double before = Double.POSITIVE_INFINITY; square < before / 100; ) {
      before = square;
      basis.forEach(other -> Matrices.addScaled(vector, -Matrices.dot(vector, other), other));
      square = Matrices.dot(vector, vector);
      if (!(square > LEAST_NORM * LEAST_NORM * first)) {
        return false;
      }
    }
    if (!Double.isFinite(square)) {
      return false;
    }
    basis.add(Matrices.unit(vector));
    double[] image = matrix.apply(basis.get(basis.size() - 1));
    images.add(image);
    projected.add(basis.stream().mapToDouble(other -> Matrices.dot(other, image)).toArray());
    return true;
  }
}
