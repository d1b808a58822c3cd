package org.sogtnn.core.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.spi.kernel.Engine;

/**
 * The generalised eigenproblem (H + ε)α = E Sα, whose solutions make the Rayleigh quotient
 * stationary (the paper's equations 2.3 and 2.5). H and S are [term][term].
 *
 * <p>The small number ε, the ridge, is added to H's diagonal. It sends directions in which S is
 * singular to infinite energy, so linear dependence does no harm. With UᵀU = H + ε - σS for a shift
 * σ under the spectrum, U⁻ᵀSU⁻¹ has the eigenvalues 1/(E - σ), and the Lanczos method finds the
 * largest first. Every root found that way bounds the true one of its index from above.
 */
public record Eigenproblem(double[][] hamiltonian, double[][] overlap, double ridge) {
  /** Lanczos stops at this relative residual, a few digits above rounding. */
  private static final double RESIDUAL = 1e-12;

  /** The relative error to expect in a matrix element, which is a sum of many rounded numbers. */
  private static final double ROUNDING = 1e-14;

  /** Past this |α|², the norm αᵀSα = 1 is a difference of huge numbers, and mostly rounding. */
  private static final double LARGEST_SQUARE = 1e12;

  /**
   * A check of convergence costs the cube of the iterations, so after this many they grow by half
   * between checks.
   */
  private static final int ALWAYS_CHECKED = 12;

  /** Each try widens the margin fivefold, so these reach 400,000 times the first. */
  private static final int SHIFT_ATTEMPTS = 9;

  /**
   * One solution.
   *
   * @param value αᵀ(H + ε)α
   * @param vector α, with αᵀSα = 1
   * @param lowest the lowest root
   */
  public record Root(double value, double[] vector, double lowest) {}

  /** The factor of H + ε - σS, and σ. */
  public record Shifted(Cholesky factor, double shift) {}

  /**
   * Tries σ = guess - margin, then ever wider margins; empty if none lies under the spectrum. Later
   * tries also raise the diagonal by its rounding error, which for steep terms exceeds the ridge.
   */
  public Optional<Shifted> shiftBelow(double guess, double margin, Engine engine) {
    for (int attempt = 0; attempt < SHIFT_ATTEMPTS; attempt++) {
      double shift = guess - margin * Math.pow(5, attempt);
      double[][] matrix = new double[overlap.length][];
      for (int i = 0; i < matrix.length; i++) {
        matrix[i] = hamiltonian[i].clone();
        Matrices.addScaled(matrix[i], -shift, overlap[i], i, matrix.length);
        matrix[i][i] += ridge + attempt * attempt * ROUNDING * Math.abs(matrix[i][i]);
      }
      Optional<Cholesky> factor = Cholesky.of(matrix, engine);
      if (factor.isPresent()) {
        return Optional.of(new Shifted(factor.get(), shift));
      }
    }
    return Optional.empty();
  }

  /** Returns the root with {@code index} roots below it; empty if the terms do not span it. */
  public Optional<Root> root(int index, Shifted shifted) {
    return roots(index, index, shifted).map(roots -> roots.get(0));
  }

  /**
   * Returns the roots from one index down to another, the highest first; empty if the terms do not
   * span them.
   */
  public Optional<List<Root>> roots(int highest, int lowest, Shifted shifted) {
    int size = overlap.length;
    Cholesky factor = shifted.factor;
    double[] seed = new double[size];
    // The start is irregular, so as to overlap every root, but the same in every run.
    Arrays.setAll(seed, i -> 1.5 + Math.sin(1 + 3.0 * i * i));
    double[] next = factor.forward(Matrices.combine(seed, overlap));
    double[][] basis = new double[size][];
    double[] diagonal = new double[size];
    double[] offDiagonal = new double[size];
    int nextCheck = 3 * (highest - lowest);
    for (int k = 0; k < size; k++) {
      basis[k] = Matrices.unit(next);
      next = factor.forward(Matrices.combine(factor.backward(basis[k]), overlap));
      diagonal[k] = Matrices.dot(next, basis[k]);
      // Orthogonalising twice against all earlier vectors removes what rounding leaves.
      for (int j = 2 * k + 1; j >= 0; j--) {
        Matrices.addScaled(next, -Matrices.dot(next, basis[j % (k + 1)]), basis[j % (k + 1)]);
      }
      offDiagonal[k] = Math.sqrt(Matrices.dot(next, next));
      if (!Double.isFinite(offDiagonal[k] + diagonal[k])) {
        break;
      }
      boolean exhausted = k + 1 == size || offDiagonal[k] <= RESIDUAL * diagonal[0];
      if (k >= highest && (exhausted || k >= nextCheck)) {
        nextCheck = k < ALWAYS_CHECKED ? k + 1 : k + k / 2;
        var ritz =
            new EigenDecomposition(Arrays.copyOf(diagonal, k + 1), Arrays.copyOf(offDiagonal, k));
        int last = k;
        if (k + 1 == size
            || IntStream.rangeClosed(lowest, highest)
                .allMatch(
                    index ->
                        offDiagonal[last] * Math.abs(ritz.getEigenvector(index).getEntry(last))
                            <= RESIDUAL * ritz.getRealEigenvalue(index))) {
          List<Root> roots =
              IntStream.iterate(highest, index -> index >= lowest, index -> index - 1)
                  .mapToObj(
                      index ->
                          factor.backward(
                              Matrices.combine(
                                  ritz.getEigenvector(index).toArray(),
                                  Arrays.copyOf(basis, last + 1))))
                  .flatMap(
                      vector ->
                          normalised(vector, shifted.shift + 1 / ritz.getRealEigenvalue(0))
                              .stream())
                  .toList();
          return Optional.of(roots).filter(all -> all.size() == highest - lowest + 1);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Root> normalised(double[] vector, double lowest) {
    double[] alpha = MathArrays.scale(1 / Math.sqrt(Matrices.quadratic(overlap, vector)), vector);
    double size = Matrices.dot(alpha, alpha);
    double value = Matrices.quadratic(hamiltonian, alpha) + ridge * size;
    return Double.isFinite(value) && size < LARGEST_SQUARE
        ? Optional.of(new Root(value, alpha, lowest))
        : Optional.empty();
  }
}
