package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.assertBounds;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.MeanDistance;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Species;

/** Other masses, charges and statistics, against closed forms and published values. */
class ParticlesTest {
  @ParameterizedTest
  @CsvSource({"e-; e+, 0.5, 1", "mu-; p, 185.8408344, 1", "p-; 4He, 1466.89857, 2"})
  void twoBodiesAreAScaledHydrogenAtom(String particles, double reducedMass, int charge) {
    double exact = -reducedMass * charge * charge / 2;
    Result result =
        assertBounds(
            exact,
            1e-4 * -exact,
            Job.of(QuantumSystem.ofParticles(3, particles)).rank(9).steps(300));
    assertEquals(1.5, result.observables().distances().get(0).bohr() * reducedMass * charge, 2e-3);
  }

  /**
   * Three particles on a line, each pair joined by a spring r²/2, have two modes. With masses 1, 1
   * and 2 their squared frequencies are 3 and 2, and the first is odd under the exchange.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 a:mass=1,charge=1,statistics=boson; b:mass=2,charge=1 | 0 | hard",
        "b:mass=2,charge=1; 2 a:mass=1,charge=1,multiplicity=3 | 1 | hard",
        "2 a:mass=1,charge=1,multiplicity=3; b:mass=2,charge=1 | 1 | correlated"
      })
  void springsHaveTheirNormalModes(String particles, int quanta, String ansatz) {
    Job job =
        Job.of(QuantumSystem.ofParticles(1, particles))
            .interaction("formula:v=r^2/2")
            .ansatz(ansatz)
            .rank(4)
            .steps(300);
    assertBounds((0.5 + quanta) * Math.sqrt(3) + Math.sqrt(2) / 2, 1e-4, job);
  }

  /**
   * Three equal masses have two modes of frequency √3. Antisymmetry costs 0 + 1 + 2 quanta, and a
   * doublet one.
   */
  @ParameterizedTest
  @CsvSource({"statistics=boson, 0", "multiplicity=2, 1", "multiplicity=4, 3"})
  void anExchangeMayMoveTheReferenceParticle(String option, int quanta) {
    Job job =
        Job.of(QuantumSystem.ofParticles(1, "3 a:mass=1,charge=1," + option))
            .interaction("formula:v=r^2/2")
            .rank(4)
            .steps(200);
    Result result = assertBounds((1 + quanta) * Math.sqrt(3), 1e-3, job);
    double norm = 0;
    for (int i = 0; i < 40 * 40; i++) {
      norm +=
          0.09
              * Math.pow(
                  result
                      .wavefunction()
                      .amplitude(
                          List.of(
                              Point.of(0.3 * (i % 40) - 5),
                              Point.of(1),
                              Point.of(0.3 * (i / 40) - 5))),
                  2);
    }
    assertEquals(1, norm, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hard", "correlated"})
  void aTrapHasOneFrequencyForEveryMassAndAFieldPullsByCharge(String ansatz) {
    QuantumSystem system =
        QuantumSystem.trapped(1, 1, 0.5)
            .withParticles(Species.parse("a:mass=4,charge=2; 2 n:mass=0.5,charge=0"))
            .withField(Point.of(0.3));
    Result result =
        assertBounds(0.75 - 0.36 / 2, 1e-5, Job.of(system).ansatz(ansatz).rank(2).steps(200));
    assertEquals(2 * 0.6, result.observables().dipole().x(), 1e-3);
  }

  @Test
  void thePositroniumIonIsBoundAndHasItsDistances() {
    Result result =
        assertBounds(
            -0.262005070233,
            1e-4,
            Job.of(QuantumSystem.ofParticles(3, "e+; 2 e-")).rank(20).steps(1300));
    assertFalse(result.warnings().toString().contains("unbound"));
    assertEquals(-0.25, result.diagnostics().get("threshold"), 1e-4);
    Map<String, Double> distances =
        result.observables().distances().stream()
            .collect(Collectors.toMap(one -> one.first() + one.second(), MeanDistance::bohr));
    assertEquals(5.4896, distances.get("e-e+"), 0.05);
    assertEquals(8.5486, distances.get("e-e-"), 0.1);
  }

  @Test
  void aPositronDoesNotBindToHydrogen() {
    Job job =
        Job.of(QuantumSystem.atom("H").withParticles(Species.parse("e-; e+"))).rank(10).steps(150);
    assertTrue(SOLVER.solve(job).warnings().toString().contains("unbound"));
  }

  @Test
  void anExcitonInMolybdenumDisulphide() {
    Job job =
        Job.of(QuantumSystem.ofParticles(2, "e:mass=0.5; h:mass=0.5,charge=1"))
            .interaction("keldysh:r0=78.367")
            .rank(7);
    assertEquals(-0.020396583, SOLVER.solve(job).energy(), 1e-7);
  }

  @Test
  void aJobSurvivesAsText() {
    QuantumSystem system =
        QuantumSystem.atom("H")
            .withParticles(Species.parse("2 e-:multiplicity=3; 2 d"))
            .withExternal("formula:v=min(r, 1)")
            .withExternal("formula:v=x^2")
            .withField(new Point(0.1, 0, -0.0));
    Job job = Job.of(system).electronInteraction("none");
    assertEquals(job.toString(), JobText.read(JobText.write(job)).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 e-; 2 e+ | hard | twin", "2 e-; e+ | soft | electrons only",
            "2 e- | correlated | attract", "e- | correlated | single",
        "e-; q | correlated | Unknown particle", "e-; e+; e- | correlated | twice",
            "e-; h:mass=0,charge=1 | correlated | mass",
            "2 e-:multiplicity=2; p | correlated | multiplicity"
      })
  void refusesByName(String particles, String ansatz, String cause) {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    SOLVER.prepare(Job.of(QuantumSystem.ofParticles(3, particles)).ansatz(ansatz)))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
