package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.Polarizability;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Transition;

/** Polarisabilities and spectra against closed forms, a finite field and published values. */
class ResponseTest {
  private static final Job HYDROGEN = Job.of(QuantumSystem.atom("H")).rank(12);

  private static Polarizability polarizability(Job job) {
    return SOLVER.solve(job.polarizability()).properties().polarizability().orElseThrow();
  }

  static Stream<Arguments> knownPolarisabilities() {
    return Stream.of(
        Arguments.of(HYDROGEN, 4.5, 1e-6),
        Arguments.of(Job.of(QuantumSystem.atom("He")).rank(16), 1.383192174, 2e-3),
        Arguments.of(Job.of(QuantumSystem.ofParticles(3, "e-; e+")).rank(10), 36, 1e-5),
        Arguments.of(Job.of(QuantumSystem.trapped(3, 2, 0.5)).rank(7), 8, 1e-5));
  }

  @ParameterizedTest
  @MethodSource("knownPolarisabilities")
  void aRoundSystemHasItsKnownPolarisability(Job job, double exact, double share) {
    Polarizability tensor = polarizability(job);
    for (int axis = 0; axis < 3; axis++) {
      assertEquals(
          exact,
          tensor.rows().get(axis).get(axis),
          Math.min(share * exact, 3 * tensor.estimatedError().orElseThrow()));
      assertEquals(0, tensor.rows().get(axis).get((axis + 1) % 3));
    }
  }

  /** Without a mirror, the first-order function lies in the state's own sector. */
  @Test
  void aPolarSystemAgreesWithTheNetworkInAFiniteField() {
    var system =
        new QuantumSystem(
            1,
            List.of(new Nucleus(2, Point.of(0.9)), new Nucleus(1, Point.of(-1.6))),
            1,
            2,
            List.of(0.3));
    Job job = Job.of(system).interaction("soft-coulomb");
    DoubleUnaryOperator dipole =
        field ->
            SOLVER
                .solve(job.forSystem(system.withField(Point.of(field))).tolerance(1e-10))
                .observables()
                .dipole()
                .x();
    double slope = (dipole.applyAsDouble(1e-3) - dipole.applyAsDouble(-1e-3)) / 2e-3;
    assertEquals(slope, polarizability(job.rank(8)).rows().get(0).x(), 1e-3 * slope);
  }

  @Test
  void hydrogenHasLymansLines() {
    List<Transition> lines =
        SOLVER.solve(HYDROGEN.spectrum(2)).properties().transitions().orElseThrow();
    assertEquals(2, lines.size());
    for (int n = 2; n <= 3; n++) {
      Transition line = lines.get(n - 2);
      double strength =
          256 * Math.pow(n, 5) * Math.pow(n - 1, 2 * n - 4) / (3 * Math.pow(n + 1, 2 * n + 4));
      assertEquals(
          0.5 - 0.5 / (n * n), line.excitationEnergy(), 3 * line.energyError().orElseThrow());
      assertTrue(line.energy() >= -0.5 / (n * n) - 1e-12);
      assertEquals(3, line.degeneracy());
      assertEquals(
          strength,
          line.oscillatorStrength(),
          Math.min(1e-5, 3 * line.strengthError().orElseThrow()));
      assertEquals(strength, line.velocityStrength(), 1e-5);
    }
  }

  /** By Kohn's theorem a trap has one line for each frequency, whatever the repulsion. */
  @Test
  void aTrapHasOnlyKohnsLines() {
    var dot = new QuantumSystem(3, List.of(), 1, 2, List.of(0.5, 0.5, 0.8));
    Result result = SOLVER.solve(Job.of(dot).rank(3).spectrum(3));
    List<Transition> lines = result.properties().transitions().orElseThrow();
    assertEquals(List.of(2, 1), lines.stream().map(Transition::degeneracy).toList());
    assertArrayEquals(
        new double[] {0.5, 0.8},
        lines.stream().mapToDouble(Transition::excitationEnergy).toArray(),
        1e-6);
    assertArrayEquals(
        new double[] {2.0 / 3, 1.0 / 3},
        lines.stream().mapToDouble(Transition::velocityStrength).toArray(),
        1e-5);
    assertTrue(result.warnings().toString().contains("forbidden"));
  }

  @Test
  void aResponseThatIsCancelledOnTheWayIsNotReturned() {
    for (Job job : List.of(HYDROGEN.rank(4).polarizability(), HYDROGEN.rank(4).spectrum(1))) {
      var whole = new Impatient(Integer.MAX_VALUE, new AtomicInteger());
      SOLVER.solve(job, whole);
      Result result = SOLVER.solve(job, new Impatient(whole.polls.get() - 5, new AtomicInteger()));
      assertTrue(result.properties().polarizability().isEmpty());
      assertTrue(result.properties().transitions().isEmpty());
      assertTrue(result.warnings().toString().contains("not computed. The run was cancelled"));
    }
  }

  /** Cancels a run once it has been asked this many times. */
  private record Impatient(int patience, AtomicInteger polls) implements Monitor {
    @Override
    public void progress(Progress progress) {}

    @Override
    public boolean cancelled() {
      return polls.incrementAndGet() > patience;
    }
  }

  @Test
  void theHydrideIonHasNoLine() {
    Result result =
        SOLVER.solve(
            Job.of(QuantumSystem.molecule(List.of(new Nucleus(1, Point.ORIGIN)), -1))
                .rank(12)
                .spectrum(1));
    assertEquals(List.of(), result.properties().transitions().orElseThrow());
    assertTrue(result.warnings().toString().contains("unbound"), result.warnings().toString());
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of(
            HYDROGEN.ansatz("hard").polarizability(), "'hard' cannot give the polarizability"),
        Arguments.of(HYDROGEN.ansatz("soft").spectrum(1), "'soft' cannot give the spectrum"),
        Arguments.of(HYDROGEN.state(1).polarizability(), "lowest state"),
        Arguments.of(HYDROGEN.symmetry("eeo").spectrum(1), "lowest state"),
        Arguments.of(HYDROGEN.interaction("she").symmetry("none").forces(), "cannot integrate"),
        Arguments.of(Job.of(QuantumSystem.trapped(3, 1, 1)).forces(), "has none"),
        Arguments.of(HYDROGEN.withoutTraining(), "saved run"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatCannotBeGivenIsRefusedBeforeTraining(Job job, String cause) {
    String message = assertThrows(InputException.class, () -> SOLVER.prepare(job)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
