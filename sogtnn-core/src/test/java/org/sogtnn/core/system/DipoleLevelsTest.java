package org.sogtnn.core.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Transition;
import org.sogtnn.spi.Response;

class DipoleLevelsTest {
  private static final QuantumSystem HYDROGEN = QuantumSystem.atom("H");

  private static DipoleLevels.Line state(double energy, int copies, double strength) {
    return new DipoleLevels.Line(new Response.Level(energy, copies, strength, strength), 1e-6, 0);
  }

  /**
   * Hydrogen's 2p and 3p, once along z and once along x and y, with a forbidden state between them.
   */
  @Test
  void theStatesOfOneEnergyAddUpToALevel() {
    var levels =
        new DipoleLevels(
            HYDROGEN,
            List.of(
                List.of(
                    state(-0.125, 1, 0.4162 / 3),
                    state(-0.1, 1, 0),
                    state(-1 / 18.0, 1, 0.0791 / 3)),
                List.of(
                    state(-0.125, 2, 0.4162 * 2 / 3),
                    state(-0.1, 2, 0),
                    state(-1 / 18.0, 2, 0.0791 * 2 / 3))),
            3);
    List<Transition> found = levels.transitions(3, 0, -0.5, OptionalDouble.of(1e-7));
    assertEquals(List.of(3, 3), found.stream().map(Transition::degeneracy).toList());
    assertEquals(0.375, found.get(0).excitationEnergy(), 1e-12);
    assertEquals(1, levels.missing(3, 0));
    assertTrue(levels.warnings(found, 3, 0, -0.5).get(0).contains("are forbidden"));
    assertEquals(1, levels.transitions(3, -0.11, -0.5, OptionalDouble.empty()).size());
  }

  @Test
  void aLevelThatExhaustsTheSumRuleLeavesNoneMissing() {
    var levels =
        new DipoleLevels(
            QuantumSystem.trapped(1, 2, 1), List.of(List.of(state(2, 1, 2), state(4, 1, 0))), 2);
    assertEquals(0, levels.missing(2, Double.POSITIVE_INFINITY));
  }
}
