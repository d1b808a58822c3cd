package org.sogtnn.shared;

import java.util.List;
import java.util.Map;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Problem;
import org.sogtnn.testkit.AnsatzContract;
import org.sogtnn.testkit.Problems;

class SharedContractTest extends AnsatzContract {
  @Override
  protected Ansatz plugin() {
    return new Shared();
  }

  @Override
  protected Map<String, String> given() {
    return Map.of("cusp", "off");
  }

  @Override
  protected List<Problem> problems() {
    var bent =
        QuantumSystem.molecule(
            List.of(new Nucleus(2, Point.ORIGIN), new Nucleus(1, new Point(0.3, 1.4, 0))), 1);
    return List.of(
        Solved.problem(QuantumSystem.atom("Li"), "eeo", 0, 1e-7),
        Solved.problem(bent.withDimensions(2), "auto", 0, 1e-7),
        Solved.problem(QuantumSystem.atom("B").withDimensions(1), "o", 1, 1e-9),
        Problems.of(
            QuantumSystem.trapped(2, 3, 1),
            "yukawa:screening=1",
            new Problem.Goal("none", 0, 1e-7, true)));
  }
}
