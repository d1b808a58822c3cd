package org.sogtnn.core.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.core.Fixtures.ENGINE;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EigenproblemTest {
  /**
   * Returns the eigenproblem of an operator with levels 0, 1, 2, ... in a basis of random vectors.
   */
  private static Eigenproblem eigenproblem(int levels, int vectors, long seed) {
    var random = new Random(seed);
    double[][] basis =
        Matrices.of(vectors, levels, (i, j) -> (i == j ? 1 : 0) + 0.1 * random.nextGaussian());
    return new Eigenproblem(
        Matrices.transform(basis, Matrices.of(levels, levels, (i, j) -> i == j ? i : 0)),
        Matrices.multiply(basis, Matrices.transpose(basis)),
        1e-11);
  }

  private static Optional<Eigenproblem.Root> root(Eigenproblem eigenproblem, int index) {
    return eigenproblem.root(index, eigenproblem.shiftBelow(0.5, 1e-3, ENGINE).orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"1,1,0", "5,5,4", "37,37,0", "80,80,3", "6,15,0", "6,15,2", "40,75,1"})
  void findsKnownLevelsEvenAmongDependentVectors(int levels, int vectors, int index) {
    Eigenproblem eigenproblem = eigenproblem(levels, vectors, levels);
    Eigenproblem.Root root = root(eigenproblem, index).orElseThrow();
    assertEquals(index, root.value(), 1e-8);
    assertEquals(1, Matrices.quadratic(eigenproblem.overlap(), root.vector()), 1e-12);
  }

  @Test
  void aPartialBasisBoundsEachLevelFromAbove() {
    for (int seed = 0; seed < 20; seed++) {
      assertTrue(root(eigenproblem(30, 9, seed), seed % 5).orElseThrow().value() > seed % 5);
    }
  }

  @Test
  void whatIsNotFiniteGivesNoRoot() {
    Eigenproblem eigenproblem = eigenproblem(4, 4, 1);
    eigenproblem.hamiltonian()[1][2] = Double.NaN;
    assertTrue(eigenproblem.shiftBelow(0, 1e-3, ENGINE).isEmpty());
    assertTrue(root(eigenproblem(4, 4, 1), 4).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"1", "16", "37"})
  void theFactorGivesTheInverse(int size) {
    double[][] matrix = eigenproblem(size, size, 3).overlap();
    double[][] copy = Matrices.of(size, size, (i, j) -> matrix[i][j]);
    double[][] product =
        Matrices.multiply(matrix, Cholesky.of(copy, ENGINE).orElseThrow().inverse(ENGINE));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        assertEquals(i == j ? 1 : 0, product[i][j], 1e-10);
      }
    }
  }
}
