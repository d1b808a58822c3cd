package org.sogtnn.core.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.Fixtures;

/** Five particles that all attract each other, with energies that the test dictates. */
class FragmentEnergiesTest {
  private static final QuantumSystem SYSTEM = QuantumSystem.ofParticles(1, "e+; mu+; p; d; t");

  private final List<QuantumSystem> solved = new ArrayList<>();

  private static List<Channel> open(QuantumSystem system) {
    return new Channels(Fixtures.problem(system, r -> -Math.exp(-r))).open();
  }

  /** Returns the threshold, given the energy of a fragment by its number of particles. */
  private EnergyRange threshold(Map<Integer, Double> energies, double level) {
    var source =
        new FragmentEnergies.Source() {
          @Override
          public Optional<List<Channel>> channels(QuantumSystem fragment) {
            return Optional.of(open(fragment));
          }

          @Override
          public Optional<FragmentEnergies.Solved> solve(QuantumSystem fragment, double accuracy) {
            solved.add(fragment);
            return Optional.ofNullable(energies.get(fragment.eachParticle().size()))
                .map(energy -> new FragmentEnergies.Solved(energy, 0, accuracy));
          }
        };
    return new FragmentEnergies(source, 1)
        .of(open(SYSTEM), level).stream().reduce(EnergyRange::orLower).orElseThrow();
  }

  @Test
  void eachPairTripleAndQuadrupleIsSolvedOnce() {
    assertEquals(-6, threshold(Map.of(2, -1.0, 3, -3.0, 4, -6.0), -10).highest(), 1e-12);
    assertEquals(10 + 10 + 5, solved.size());
    assertEquals(solved.size(), Set.copyOf(solved).size());
  }

  @Test
  void anUnboundFragmentCountsWithItsOwnThreshold() {
    assertEquals(-2, threshold(Map.of(2, -1.0, 3, -0.5, 4, -0.5), -10).highest(), 1e-12);
  }

  @Test
  void aLevelJustUnderTheThresholdCallsForCloserSolves() {
    double level = -6 - 1e-5;
    assertTrue(threshold(Map.of(2, -1.0, 3, -3.0, 4, -6.0), level).lowest() > level);
    assertEquals(25 + 5, solved.size());
  }

  @Test
  void aFragmentThatCannotBeSolvedLeavesOnlyAnUpperBound() {
    EnergyRange range = threshold(Map.of(2, -1.0, 3, -3.0), -10);
    assertEquals(new EnergyRange(Double.NEGATIVE_INFINITY, -4), range);
  }
}
