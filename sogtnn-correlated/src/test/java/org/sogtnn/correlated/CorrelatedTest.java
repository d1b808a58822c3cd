package org.sogtnn.correlated;

import java.util.List;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Problem;
import org.sogtnn.testkit.AnsatzContract;
import org.sogtnn.testkit.Problems;

class CorrelatedTest extends AnsatzContract {
  private static final QuantumSystem LITHIUM = QuantumSystem.atom("Li");

  private static final QuantumSystem BENT =
      QuantumSystem.molecule(
          List.of(new Nucleus(2, new Point(0, 0, 0)), new Nucleus(1, new Point(0.3, 1.4, 0))), 1);

  private static Problem problem(
      QuantumSystem system, String interaction, String symmetry, int state) {
    return Problems.of(system, interaction, new Problem.Goal(symmetry, state, 1e-4, true));
  }

  @Override
  protected Ansatz plugin() {
    return new Correlated();
  }

  @Override
  protected List<Problem> problems() {
    return List.of(
        problem(QuantumSystem.atom("Be"), "sog", "eee", 0),
        problem(LITHIUM, "sog", "eeo", 1),
        problem(LITHIUM, "sog", "eeo", 0),
        problem(BENT, "sog", "auto", 0),
        problem(new QuantumSystem(2, List.of(), 2, 3, List.of(0.7, 1.0)), "erf:omega=1", "oe", 0),
        problem(LITHIUM.withDimensions(1), "soft-coulomb", "o", 0));
  }
}
