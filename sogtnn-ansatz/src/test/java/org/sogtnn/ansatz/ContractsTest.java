package org.sogtnn.ansatz;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.sogtnn.ansatz.product.Hard;
import org.sogtnn.ansatz.product.Soft;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Problem;
import org.sogtnn.testkit.AnsatzContract;
import org.sogtnn.testkit.Problems;

class ContractsTest {
  private static final QuantumSystem LITHIUM = QuantumSystem.atom("Li");

  private static final QuantumSystem BENT =
      QuantumSystem.molecule(
          List.of(new Nucleus(2, new Point(0, 0, 0)), new Nucleus(1, new Point(0.3, 1.4, 0))), 1);

  private static Problem problem(
      QuantumSystem system, String interaction, String symmetry, int state) {
    return Problems.of(system, interaction, new Problem.Goal(symmetry, state, 1e-4, true));
  }

  @Nested
  class OfHard extends AnsatzContract {
    @Override
    protected Ansatz plugin() {
      return new Hard();
    }

    @Override
    protected List<Problem> problems() {
      return List.of(
          problem(LITHIUM, "sog", "eeo", 0),
          problem(BENT, "sog", "auto", 0),
          problem(LITHIUM, "she:order=3", "eeo", 0),
          problem(QuantumSystem.atom("B").withDimensions(1), "soft-coulomb", "o", 1),
          problem(
              QuantumSystem.trapped(2, 3, 1).withMultiplicity(4), "yukawa:screening=1", "none", 0));
    }
  }

  @Nested
  class OfSoft extends AnsatzContract {
    @Override
    protected Ansatz plugin() {
      return new Soft();
    }

    @Override
    protected List<Problem> problems() {
      return List.of(
          problem(LITHIUM, "sog", "none", 0),
          problem(LITHIUM, "she:order=2", "eee", 0),
          problem(QuantumSystem.atom("Be").withDimensions(1), "soft-coulomb", "e", 0));
    }
  }
}
