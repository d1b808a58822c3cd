package org.sogtnn.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.api.Wavefunction;
import org.sogtnn.spi.NuclearGradient;
import org.sogtnn.spi.Problem;
import org.sogtnn.testkit.Problems;

class SharedTest {
  private static QuantumSystem onLine(int charge, int... nucleiAndPlaces) {
    return QuantumSystem.molecule(
            IntStream.range(0, nucleiAndPlaces.length / 2)
                .mapToObj(
                    k -> new Nucleus(nucleiAndPlaces[2 * k], Point.of(nucleiAndPlaces[2 * k + 1])))
                .toList(),
            charge)
        .withDimensions(1);
  }

  private static Solved solve(QuantumSystem system, String options) {
    return Solved.of(Solved.problem(system, "auto", 0, 1e-7), options);
  }

  /** The limits are those of numerical Hartree-Fock calculations. */
  @ParameterizedTest
  @CsvSource({"Li, 2, -7.432726930728", "Be, 1, -14.573023168316", "C, 3, -37.688618962962"})
  void oneDeterminantReachesTheHartreeFockLimit(String atom, int multiplicity, double limit) {
    QuantumSystem system = QuantumSystem.atom(atom).withMultiplicity(multiplicity);
    Solved solved = Solved.of(Solved.problem(system, "auto", 0, 1e-4), "determinants=1,cusp=off");
    // Mirrors alone let carbon's s orbitals lose their round shape, which the limit forbids.
    double lowest = atom.equals("C") ? limit - 2e-4 : limit;
    assertTrue(solved.energy() > lowest, "under the limit: " + solved.energy());
    assertEquals(limit, solved.energy(), 2e-4);
    assertTrue(solved.trial().truncationErrors().isEmpty(), "correlation is unknown");
  }

  /** The energies were computed on grids. The last is the third singlet of either parity. */
  @ParameterizedTest
  @CsvSource({
    "1, auto, 0, -0.669777138214, 1e-7",
    "2, auto, 0, -2.238257824108, 2e-7",
    "3, auto, 0, -4.21053165556, 3e-6",
    "2, none, 2, -1.62878, 3e-5"
  })
  void atomsOnALineReachTheirLevels(
      int charge, String symmetry, int state, double exact, double allowed) {
    Problem problem = Solved.problem(onLine(0, charge, 0), symmetry, state, 1e-7);
    Solved solved = Solved.of(problem, "orbitals=14");
    assertEquals(exact, solved.energy(), allowed);
    assertTrue(state > 0 || solved.energy() > exact - solved.evaluation().integrationError());
  }

  @Test
  void theEstimateIsNearTheErrorOfHookesAtom() {
    Solved solved = solve(QuantumSystem.trapped(3, 2, 0.5), "orbitals=14,cusp=off");
    double ratio = solved.estimate() / (solved.energy() - 2);
    assertTrue(ratio > 0.5 && ratio < 2, "estimate over error: " + ratio);
  }

  /** At these distances, neutral fragments attract each other by less than 1e-7. */
  @Test
  void distantFragmentsHaveTheSumOfTheirEnergies() {
    double hydrogen = -0.669777138214;
    double helium = -2.238257824108;
    assertEquals(2 * hydrogen, solve(onLine(0, 1, -30, 1, 30), "orbitals=6").energy(), 1e-6);
    assertEquals(helium + hydrogen, solve(onLine(0, 2, -20, 1, 40), "orbitals=10").energy(), 1e-5);
  }

  @Test
  void anEffectiveMassScalesAnOscillator() {
    QuantumSystem system =
        QuantumSystem.trapped(2, 1, 0.7).withParticles(Species.parse("e:mass=0.3"));
    assertEquals(0.7, solve(system, "cusp=off").energy(), 1e-7);
  }

  @Test
  void amplitudesAreAntisymmetricAndGiveTheDensity() {
    Wavefunction state = solve(onLine(0, 3, 0), "orbitals=7").evaluation().wavefunction();
    Point here = Point.of(0.7);
    double step = 0.4;
    double density = 0;
    for (int i = -40; i <= 40; i++) {
      for (int j = -40; j <= 40; j++) {
        Point first = Point.of(i * step);
        Point second = Point.of(j * step);
        double up = state.amplitude(List.of(here, first, second));
        double down = state.amplitude(List.of(first, second, here));
        density += (2 * up * up + down * down) * step * step;
      }
    }
    assertEquals(density, state.density(List.of(here))[0], 1e-5);
    assertEquals(
        state.amplitude(List.of(here, Point.of(-1), Point.of(2))),
        -state.amplitude(List.of(Point.of(-1), here, Point.of(2))),
        1e-15);
    assertEquals(3, Arrays.stream(state.naturalOccupations().orElseThrow()).sum(), 1e-12);
  }

  private static Solved ion(double distance, int dimensions) {
    List<Nucleus> nuclei =
        List.of(
            new Nucleus(2, Point.of(-distance / 3)), new Nucleus(1, Point.of(2 * distance / 3)));
    QuantumSystem system = QuantumSystem.molecule(nuclei, 1).withDimensions(dimensions);
    return Solved.of(
        Solved.problem(system, "auto", 0, dimensions == 1 ? 1e-8 : 1e-4),
        dimensions == 1 ? "orbitals=14" : "determinants=1,cusp=off");
  }

  private static double ofElectrons(Solved solved) {
    return solved.energy() - solved.evaluation().components().nuclearNuclear();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.004, 1e-5", "3, 0.015, 3e-4"})
  void theForcesAreTheEnergysSlope(int dimensions, double step, double allowed) {
    double slope =
        (ofElectrons(ion(1.5 + step, dimensions)) - ofElectrons(ion(1.5 - step, dimensions)))
            / (2 * step);
    NuclearGradient gradient = ion(1.5, dimensions).trial().nuclearGradient();
    for (int k = 0; k < 2; k++) {
      assertEquals(
          (2 * k - 1) * slope,
          gradient.hellmannFeynman().get(k).plus(gradient.pulay().get(k)).x(),
          allowed);
    }
  }

  @Test
  void whatItCannotSolveIsRefusedByName() {
    QuantumSystem helium = QuantumSystem.atom("He");
    var goal = new Problem.Goal("auto", 0, 1e-7, true);
    assertRefused("e+", Problems.of(helium.withParticles(Species.parse("2 e-; e+")), "sog", goal));
    assertRefused("spherical", Problems.of(helium, "she", goal));
    assertRefused("swaps", Solved.problem(helium, "eee xy+", 0, 1e-7));
    assertRefused("at least 3", Problems.of(QuantumSystem.atom("C"), "sog", goal));
  }

  private static void assertRefused(String word, Problem problem) {
    String message =
        assertThrows(InputException.class, () -> Solved.model(problem, "orbitals=2")).getMessage();
    assertTrue(message.contains(word), message);
  }
}
