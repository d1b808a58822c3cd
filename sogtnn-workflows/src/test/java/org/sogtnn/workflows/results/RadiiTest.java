package org.sogtnn.workflows.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.workflows.results.Outcome.Curve;

/** Holds the choice of radii against distributions that are known in closed form. */
class RadiiTest {
  private static final int FOR_AN_ATOM = 100;
  private static final int AT_MOST = 200;

  /** One electron's radial distribution and its ⟨r²⟩. */
  private record Cloud(DoubleUnaryOperator radial, double meanSquare) {}

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "3,1", "1,92", "2,92", "3,92"})
  void anAtomInAnyDimension(int dimensions, int charge) {
    var system = new QuantumSystem(dimensions, List.of(onAxis(charge, 0)), 1, 2, List.of());
    assertCounted(system, FOR_AN_ATOM, shell(dimensions - 1, (dimensions == 2 ? 4 : 2) * charge));
  }

  @ParameterizedTest
  @CsvSource({"3,2", "10,3", "3,10", "30,6", "92,20"})
  void aCoreWithADiffuseElectron(int charge, int level) {
    var system = new QuantumSystem(3, List.of(onAxis(charge, 0)), 3, 2, List.of());
    Cloud core = shell(2, 2 * charge);
    assertCounted(system, 125, core, core, shell(2 * level, 2.0 / level));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 3, 15, 30, 1000, 90000})
  void lithiumAndHydrogenApart(double distance) {
    var system = QuantumSystem.molecule(List.of(onAxis(3, 0), onAxis(1, distance)), 0);
    Cloud core = offCentre(2.7, distance / 4);
    assertCounted(
        system, AT_MOST, core, core, offCentre(0.4, distance / 4), offCentre(1, 0.75 * distance));
  }

  @ParameterizedTest
  @CsvSource({"1,2,30", "1,4,30", "3,2,1.4", "3,4,30", "3,6,10", "3,10,2", "3,6,100"})
  void anUnevenChainOfHydrogenAtoms(int dimensions, int atoms, double spacing) {
    List<Nucleus> nuclei =
        IntStream.range(0, atoms).mapToObj(k -> onAxis(1, spacing * k * (1 + 0.1 * k))).toList();
    var system = new QuantumSystem(dimensions, nuclei, atoms, 1, List.of());
    assertCounted(
        system,
        dimensions == 1 ? 2 * AT_MOST : AT_MOST,
        nuclei.stream()
            .map(nucleus -> nucleus.position().minus(system.centre()).length())
            .map(distance -> dimensions == 1 ? onLine(distance) : offCentre(1, distance))
            .toArray(Cloud[]::new));
  }

  @ParameterizedTest
  @CsvSource({"2,0.5,0.1", "2,8,1", "10,20,0.01", "1,30,100"})
  void aNucleusOffATrapsCentre(int charge, double distance, double frequency) {
    var system = new QuantumSystem(3, List.of(onAxis(charge, distance)), 2, 1, List.of(frequency));
    assertCounted(system, AT_MOST, offCentre(charge, distance), trapped(frequency, frequency));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1e-4,1e-4", "1e4,1e4", "0.01,1", "0.01,100", "1e-4,1e4"})
  void aTrapWithOneSoftAxis(double soft, double stiff) {
    var system = new QuantumSystem(3, List.of(), 1, 2, List.of(soft, stiff, stiff));
    assertCounted(system, 125, trapped(soft, stiff));
  }

  @Test
  void aMiscountInTheValuesIsNotHiddenByMoreRadii() {
    var state = new Results.Formulas(r -> 0.9 * 4 * r * r * Math.exp(-2 * r), p -> 0);
    Curve curve =
        new Outcome(Results.of(QuantumSystem.atom("H"), state, 3), List.of(), "").radial();
    assertEquals(0.9, curve.integral(), 2e-3);
    assertTrue(curve.x().length <= FOR_AN_ATOM, curve.x().length + " radii");
  }

  @Test
  void theAxialCurveResolvesFarApartNuclei() {
    var system = QuantumSystem.molecule(List.of(onAxis(3, 0), onAxis(1, 300)), 0);
    var state =
        new Results.Formulas(
            r -> 0, p -> 3 * Math.exp(-6 * Math.abs(p.x())) + Math.exp(-2 * Math.abs(p.x() - 300)));
    Curve curve = new Outcome(Results.of(system, state, 16876), List.of(), "").axial();
    assertEquals(3, Arrays.stream(curve.y()).max().orElseThrow(), 1e-9);
    assertEquals(2, curve.integral(), 2e-2);
  }

  private static void assertCounted(QuantumSystem system, int mostRadii, Cloud... clouds) {
    var state =
        new Results.Formulas(
            r -> Arrays.stream(clouds).mapToDouble(cloud -> cloud.radial.applyAsDouble(r)).sum(),
            p -> 0);
    double meanSquare = Arrays.stream(clouds).mapToDouble(Cloud::meanSquare).average().orElse(0);
    Curve curve = new Outcome(Results.of(system, state, meanSquare), List.of(), "").radial();
    double[] r = curve.x();
    double sum = 0;
    for (int k = 1; k < r.length; k++) {
      assertTrue(r[k] > r[k - 1]);
      sum += (r[k] - r[k - 1]) * (curve.y()[k] + curve.y()[k - 1]) / 2;
    }
    assertEquals(1, sum / system.electrons(), 2e-3);
    assertTrue(r.length <= mostRadii, r.length + " radii");
  }

  private static Nucleus onAxis(int charge, double x) {
    return new Nucleus(charge, Point.of(x));
  }

  /** Returns the normalised rⁿ exp(-ar). */
  private static Cloud shell(int n, double a) {
    double factorial = IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (p, q) -> p * q);
    return new Cloud(
        r -> a * Math.pow(a * r, n) * Math.exp(-a * r) / factorial, (n + 1) * (n + 2) / (a * a));
  }

  /** Returns a 1s orbital of exponent z at a distance d from the centre. */
  private static Cloud offCentre(double z, double d) {
    DoubleUnaryOperator tail = s -> (1 + 2 * z * s) * Math.exp(-2 * z * s);
    return new Cloud(
        r -> z * r / (2 * d) * (tail.applyAsDouble(Math.abs(r - d)) - tail.applyAsDouble(r + d)),
        d * d + 3 / (z * z));
  }

  /** Returns the density exp(-2|x - d|) on a line. */
  private static Cloud onLine(double d) {
    return new Cloud(r -> Math.exp(-2 * Math.abs(r - d)) + Math.exp(-2 * (r + d)), d * d + 0.5);
  }

  /**
   * Returns the ground state of a trap with one soft axis and two stiff ones. On a sphere it leaves
   * the integral of exp(-stiff r² + (stiff - soft) x²) over x from 0 to r, which is Dawson's.
   */
  private static Cloud trapped(double soft, double stiff) {
    double norm = 4 * stiff * Math.sqrt(soft / Math.PI);
    double gap = Math.sqrt(stiff - soft);
    return new Cloud(
        r -> norm * r * Math.exp(-soft * r * r) * (gap == 0 ? r : dawson(gap * r) / gap),
        0.5 / soft + 1 / stiff);
  }

  /** Returns exp(-x²) ∫₀ˣ exp(t²) dt, by its power series or for large x its asymptotic one. */
  private static double dawson(double x) {
    if (x > 6) {
      return (1 + 1 / (2 * x * x) + 3 / (4 * Math.pow(x, 4))) / (2 * x);
    }
    double sum = 0;
    double term = x;
    for (int n = 0; n < 150; n++) {
      sum += term / (2 * n + 1);
      term *= x * x / (n + 1);
    }
    return Math.exp(-x * x) * sum;
  }
}
