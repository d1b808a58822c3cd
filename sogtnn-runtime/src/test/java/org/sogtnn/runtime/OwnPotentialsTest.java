package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.assertBounds;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.StopReason;
import org.sogtnn.spi.External;
import org.sogtnn.testkit.ExternalContract;

/** External potentials, formulas and fields, against closed forms. */
class OwnPotentialsTest {
  private static Job line(String formula) {
    return Job.of(QuantumSystem.inPotential(1, 1, "formula:v=" + formula));
  }

  /**
   * The square well's level solves k tan k = √(4 - k²). The others are Airy's, Morse's and Pöschl
   * and Teller's.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "if(abs(x-5)<1,-2,0); 0; hard; -1.4696874658908623",
        "abs(x); 0; hard; 0.8086165174655018",
        "abs(x-0.3); 1; hard; 1.8557570814892386",
        "8*(exp(-2*x)-2*exp(-x)); 0; hard; -6.125",
        "8*(exp(-2*x)-2*exp(-x)); 0; correlated; -6.125",
        "-3*sech(x+20)^2; 1; hard; -0.5",
        "-sech(x+30)^2-3*sech(x-30)^2; 0; hard; -2",
        "(x-40)^2/2-100; 0; correlated; -99.5"
      })
  void oneParticleOnALine(String formula, int state, String ansatz, double exact) {
    Result result =
        assertBounds(
            exact,
            3e-6,
            line(formula)
                .state(state)
                .ansatz(ansatz)
                .rank(ansatz.equals("hard") ? 2 : 8)
                .steps(500));
    assertFalse(result.warnings().toString().contains("unbound"), result.warnings().toString());
  }

  @Test
  void aNearlySymmetricWellIsNotProjected() {
    Result result = SOLVER.solve(line("x^2/2 + 1e-3*exp(-400*(x-1)^2)").steps(30));
    assertTrue(result.settings().get("derived").toString().contains("sector=-"));
    assertTrue(result.observables().dipole().x() > 1e-5);
  }

  /** The centre of mass keeps ω = 1, and the relative motion has ω² = 1 - 4k. */
  @ParameterizedTest
  @CsvSource({"1, hard", "3, correlated"})
  void aHarmonicInteraction(int dimensions, String ansatz) {
    assertBounds(
        dimensions * (1 + Math.sqrt(0.6)) / 2,
        1e-5,
        Job.of(QuantumSystem.trapped(dimensions, 2, 1))
            .interaction("formula:v=-0.1*r^2")
            .ansatz(ansatz)
            .rank(5)
            .steps(400));
  }

  @Test
  void aFieldOnlyShiftsHookesAtom() {
    Job job =
        Job.of(QuantumSystem.trapped(3, 2, 0.5).withField(new Point(0, 0, 0.1)))
            .ansatz("correlated")
            .rank(8)
            .steps(300);
    Result result = assertBounds(1.96, 1e-5, job);
    assertEquals(0.8, result.observables().dipole().z(), 1e-3);
    assertFalse(result.warnings().toString().contains("unbound"));
  }

  /** Hydrogen's Stark shift is -9F²/4 - 3555F⁴/64, wherever the atom is. */
  @Test
  void anAtomInAFieldIsAResonance() {
    QuantumSystem atom =
        QuantumSystem.molecule(List.of(Nucleus.of("H", new Point(3, 0, 7))), 0)
            .withField(new Point(0.01, 0, 0));
    Result result = SOLVER.solve(Job.of(atom).ansatz("correlated").rank(12).steps(500));
    assertEquals(-0.500225555, result.energy(), 2e-6);
    assertTrue(result.warnings().toString().matches(".*unbound.*resonance.*"));
    assertNotEquals(StopReason.CONVERGED, result.training().stoppedBy());
  }

  @Test
  void electronsWithoutRepulsionAreTwoHydrogenicAtoms() {
    Result result =
        assertBounds(
            -4,
            3e-3,
            Job.of(QuantumSystem.atom("He"))
                .electronInteraction("none")
                .ansatz("correlated")
                .rank(10)
                .steps(200));
    assertEquals(0, result.components().electronElectron());
  }

  @Test
  void aWellThatHoldsOneElectronDoesNotHoldTwo() {
    Job job =
        Job.of(QuantumSystem.inPotential(1, 2, "formula:v=-0.3*exp(-x^2)"))
            .interaction("soft-coulomb:softening=0.3")
            .rank(2)
            .steps(60)
            .tolerance(1e-4);
    assertTrue(SOLVER.solve(job).warnings().toString().contains("unbound"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-x^2; no well",
        "x; no well",
        "-1/abs(x-1); diverges",
        "x^2+sqrt(x); not a number at x = -",
        "1e40*x^2; units",
        "x^2+1e300*step(x-2); too large",
        "x^2+sin(3000*x); more than a terabyte",
        "x^2-1/x^2; finite number"
      })
  void refusesAPotentialWithoutAGroundState(String formula, String cause) {
    String message =
        assertThrows(InputException.class, () -> SOLVER.prepare(line(formula))).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void refusesARepulsionThatOvercomesTheTrap() {
    Job job = Job.of(QuantumSystem.trapped(3, 2, 1)).interaction("formula:v=-0.3*r^2");
    assertTrue(
        assertThrows(InputException.class, () -> SOLVER.prepare(job))
            .getMessage()
            .contains("no lower bound"));
  }

  @Nested
  @Tag("slow")
  class FormulaWithEveryKindOfPart extends ExternalContract {
    @Override
    protected External plugin() {
      return (External)
          SOLVER.plugins().stream()
              .filter(entry -> entry.contract() == Contract.EXTERNAL)
              .findFirst()
              .orElseThrow()
              .plugin();
    }

    @Override
    protected Map<String, String> given() {
      return Map.of(
          "v", "(r^2 + x^4)/10 + 0.3*sin(y) - 2*exp(-(x-1)^2-y^2) - 1/sqrt(1+x^2+y^2) + 3");
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(2);
    }

    @Override
    protected double expected(Point point) {
      double x = point.x();
      double y = point.y();
      return (x * x + y * y + x * x * x * x) / 10
          + 0.3 * Math.sin(y)
          - 2 * Math.exp(-(x - 1) * (x - 1) - y * y)
          - 1 / Math.sqrt(1 + x * x + y * y)
          + 3;
    }
  }
}
