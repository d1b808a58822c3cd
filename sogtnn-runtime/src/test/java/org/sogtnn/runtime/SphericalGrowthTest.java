package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sogtnn.runtime.Systems.assertBounds;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Job;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

/** How well the network grows in spherical coordinates, against published energies. */
@Tag("slow")
class SphericalGrowthTest {
  private static Job spherical(QuantumSystem system) {
    return Job.of(system).interaction("she:order=4").threads(1);
  }

  @Test
  void trainingFindsNoFalseGainInTheLoosenedOperator() {
    Job job = spherical(QuantumSystem.atom("Be")).rank(16).steps(500);
    Result result = assertBounds(-14.667356498, 8e-3, job);
    double lowest =
        result.training().history().stream().mapToDouble(Progress::loss).min().orElseThrow();
    assertEquals(result.energy(), lowest, 1e-4);
  }

  /** Terms that give both electrons of a pair the same harmonic leave an error of 2.5e-2. */
  @Test
  void anOpenShellCorrelatesWithTheClosedOnes() {
    Job job = spherical(QuantumSystem.atom("B")).symmetry("oee");
    assertBounds(-24.6538689, 1.6e-2, job.rank(20).steps(260));
  }
}
