package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.ComputedProperties;
import org.sogtnn.api.Forces;
import org.sogtnn.api.Job;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/** Forces against finite differences and a published slope, in any frame. */
class ForcesTest {
  private static Forces forces(Job job) {
    return SOLVER.solve(job.forces()).properties().forces().orElseThrow();
  }

  private static QuantumSystem moved(QuantumSystem system, int nucleus, Point step) {
    List<Nucleus> nuclei = new ArrayList<>(system.nuclei());
    nuclei.set(
        nucleus,
        new Nucleus(nuclei.get(nucleus).charge(), nuclei.get(nucleus).position().plus(step)));
    return system.withNuclei(nuclei);
  }

  private static QuantumSystem onLine(int electrons, double... trap) {
    return new QuantumSystem(
        1,
        List.of(new Nucleus(2, Point.of(0.9)), new Nucleus(1, Point.of(-0.6))),
        electrons,
        QuantumSystem.lowestMultiplicity(electrons),
        Arrays.stream(trap).boxed().toList());
  }

  static Stream<Job> smallJobs() {
    Job soft = Job.of(onLine(1)).interaction("soft-coulomb");
    return Stream.of(
        soft,
        soft.ansatz("correlated").rank(10),
        soft.interaction("formula:v=1/(1+r)"),
        soft.forSystem(onLine(1, 0.7)),
        soft.forSystem(onLine(1, 0.7).withField(Point.of(0.1))),
        soft.forSystem(onLine(1).withField(Point.of(0.002))),
        soft.forSystem(onLine(2)).rank(5));
  }

  /** Each energy of the difference is solved afresh, so it shares nothing with the forces. */
  @ParameterizedTest
  @MethodSource("smallJobs")
  void aForceIsTheSlopeOfTheEnergy(Job job) {
    double step = 0.02;
    DoubleUnaryOperator energy =
        shift -> SOLVER.solve(job.forSystem(moved(job.system(), 0, Point.of(shift)))).energy();
    double slope = (energy.applyAsDouble(step) - energy.applyAsDouble(-step)) / (2 * step);
    assertEquals(-slope, forces(job).onNuclei().get(0).x(), 2e-4, job.toString());
  }

  @ParameterizedTest
  @CsvSource({"correlated, 14, 3e-4", "hard, 2, 5e-3"})
  void hydrogenHasItsPublishedSlope(String ansatz, int rank, double within) {
    Forces forces =
        forces(Job.of(Systems.diatomic(1, 1, 2, 0)).ansatz(ansatz).rank(rank).tolerance(1e-4));
    double error = Math.abs(forces.onNuclei().get(0).z() - 0.0887928);
    assertTrue(
        error < within && error < 3 * forces.estimatedError().orElseThrow(), forces.toString());
    assertEquals(0, forces.onNuclei().get(0).plus(forces.onNuclei().get(1)).length(), 1e-12);
  }

  @Test
  void forcesAndThePolarisabilityTurnWithTheMolecule() {
    Point along = new Point(2, -3, 6).times(1 / 7.0);
    Point helium = new Point(4, 1, -2);
    QuantumSystem turned =
        QuantumSystem.molecule(
            List.of(new Nucleus(1, helium.plus(along.times(1.2))), new Nucleus(2, helium)), 2);
    Job job = Job.of(Systems.diatomic(2, 1, 1.2, 2)).rank(7).forces().polarizability();
    ComputedProperties plain = SOLVER.solve(job).properties();
    ComputedProperties other = SOLVER.solve(job.forSystem(turned)).properties();
    double push = plain.forces().orElseThrow().onNuclei().get(1).z();
    assertTrue(push > 0.1);
    assertEquals(
        0, other.forces().orElseThrow().onNuclei().get(0).minus(along.times(push)).length(), 1e-6);
    List<Point> rows = plain.polarizability().orElseThrow().rows();
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        double expected =
            (a == b ? rows.get(0).x() : 0)
                + (rows.get(2).z() - rows.get(0).x()) * along.get(a) * along.get(b);
        assertEquals(expected, other.polarizability().orElseThrow().rows().get(a).get(b), 1e-4);
      }
    }
  }
}
