package org.sogtnn.core.spin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.core.symmetry.Permutations;

/** The projections on spin, against the theory of the symmetric group and against S² itself. */
class SpinTest {
  private static QuantumSystem electrons(int count, int multiplicity) {
    return QuantumSystem.trapped(1, count, 1).withMultiplicity(multiplicity);
  }

  /**
   * The weights are a diagonal entry of an irreducible representation. By Schur's orthogonality,
   * their squares add up to N! over its dimension, which is the number of spin functions.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 1, 1", "2, 3, 1", "3, 2, 2", "4, 1, 2", "4, 3, 3", "5, 2, 5", "6, 1, 5", "6, 3, 9"
  })
  void theOrdersFormAnIrreducibleRepresentation(int count, int multiplicity, int spinFunctions) {
    var symmetriser = new Symmetriser(electrons(count, multiplicity));
    double squares =
        symmetriser.elementWeights().stream()
            .mapToDouble(order -> order.weight() * order.weight())
            .sum();
    assertEquals(CombinatoricsUtils.factorialDouble(count) / spinFunctions, squares, 1e-10);
    assertEquals((multiplicity * multiplicity - 1) / 4.0, symmetriser.spinSquared(), 1e-12);
  }

  @Test
  void bosonsAndFermionsOfOneSpinTakeTheirOwnSigns() {
    var system =
        QuantumSystem.trapped(1, 1, 1).withParticles(Species.parse("2 4He; 2 p:multiplicity=3"));
    List<Symmetriser.Permutation> orders = new Symmetriser(system).elementWeights();
    assertEquals(4, orders.size());
    for (Symmetriser.Permutation order : orders) {
      assertEquals(order.order()[2] == 2 ? 1 : -1, order.weight(), 1e-14);
    }
  }

  /**
   * On determinants, S² = S_z (S_z + 1) + n↓ - Σ T_ij, where T_ij trades the orbitals of an up and
   * a down electron. So Σ T_ij is n↓ exactly on the states with S = S_z.
   */
  @ParameterizedTest
  @CsvSource({"2, 1", "3, 2", "4, 1", "4, 3", "5, 2", "6, 1", "7, 4"})
  void loewdinsProjectionHasExactSpin(int count, int multiplicity) {
    QuantumSystem system = electrons(count, multiplicity);
    int up = system.spinUp();
    Exchange projected = Exchange.determinants(system).withSpinProjection(up);
    double[] state = coefficients(projected, up);
    double[] traded = coefficients(projected.transposed(Exchange.pairs(system, false), 1), up);
    assertArrayEquals(MathArrays.scale(system.spinDown(), state), traded, 1e-12);
    // A projector P has <D|P|D> = |PD|².
    assertEquals(state[(1 << up) - 1], MathArrays.linearCombination(state, state), 1e-12);
    assertTrue(state[(1 << up) - 1] > 0.1);
  }

  /** Returns the coefficient of each determinant, indexed by the bits of its spin-up orbitals. */
  private static double[] coefficients(Exchange exchange, int up) {
    double[] coefficients = new double[1 << exchange.electrons()];
    for (Exchange.Order order : exchange.orders()) {
      int[] ups = Arrays.copyOf(order.orbitals(), up);
      int[] downs = Arrays.copyOfRange(order.orbitals(), up, exchange.electrons());
      coefficients[Arrays.stream(ups).map(orbital -> 1 << orbital).sum()] +=
          order.weight() * Permutations.sign(ups) * Permutations.sign(downs);
    }
    return coefficients;
  }
}
