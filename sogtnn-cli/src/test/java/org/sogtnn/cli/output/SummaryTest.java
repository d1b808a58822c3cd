package org.sogtnn.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.workflows.results.Outcome;

class SummaryTest {
  @ParameterizedTest
  @CsvSource({
    "3e-2, -2.903, 2.90",
    "3.6e-5, -2.903688, 2.903",
    "3.6e-4, -2.90368, 2.903",
    "1e-12, -2.90368876, 2.90312",
    "40, -2, 2.9"
  })
  void digitsFollowTheLargerErrorAndTheEnergyIsRoundedUp(
      double estimate, String energy, String kinetic) {
    String text = summary(estimate(estimate), Map.of());
    assertEquals(energy, value(text, "energy").split(" ")[0]);
    assertEquals(kinetic, value(text, "  kinetic"));
  }

  @Test
  void meansHaveHalfTheEnergysDigits() {
    String text = summary(estimate(3.6e-5), Map.of());
    assertEquals("2.0002", value(text, "virial ratio"));
    assertEquals("0.9295", value(text, "<r>"));
    assertEquals("1.4221", value(text, "<r12>"));
    assertFalse(text.contains("dipole"), text);
  }

  @Test
  void aResultWithoutAnEstimateShowsFewDigits() {
    String text = summary(ErrorEstimate.none("Too few ranks."), Map.of());
    assertEquals("-2.90", value(text, "energy").split(" ")[0]);
    assertEquals("2.90", value(text, "  kinetic"));
    assertEquals("0.93", value(text, "<r>"));
    var water = new Digits(OptionalDouble.empty(), 1e-6, 74);
    assertEquals("-73.6", water.energy(-73.66905));
    assertEquals("0.73", water.mean(0.7312345, 0.37));
    assertEquals("0.026", Digits.property(0.0257383, OptionalDouble.empty(), 0.0257383));
    assertEquals("164", Digits.property(164.1123, OptionalDouble.empty(), 164.1123));
  }

  @ParameterizedTest
  @CsvSource({
    "-0.404999, 3e-4, -0.40499",
    "0.500001, 3e-4, 0.50001",
    "-1e-9, 3e-4, 0.00000",
    "-0.5, 0, -0.500000000000",
    "-1.000053, 1.4e-5, -1.000053"
  })
  void anEnergyIsRoundedUp(double energy, double error, String shown) {
    assertEquals(shown, new Digits(OptionalDouble.of(error), 0, 1).energy(energy));
  }

  @Test
  void theEstimateIsCalledOneAndNamesItsPartsBySize() {
    var estimate = new ErrorEstimate(Map.of("angular_momentum", 1e-5, "rank", 2e-5), "A fit.");
    String text = summary(estimate, Map.of());
    assertTrue(value(text, "estimated error").matches("3.0e-05 hartree.*an estimate.*"), text);
    assertTrue(text.contains("rank 2.0e-05, angular momentum 1.0e-05") && text.contains("A fit."));
  }

  @Test
  void aMissingEstimateComesWithItsReason() {
    String text = summary(ErrorEstimate.none("The rank never grew."), Map.of("accuracy", 1e-3));
    assertEquals("none. The rank never grew.", value(text, "estimated error"));
    assertEquals("1.0e-03 hartree, not shown to be reached", value(text, "accuracy asked for"));
    assertEquals("converged at this rank", value(text, "stopped"));
  }

  @ParameterizedTest
  @CsvSource({
    "9e-7, reached by the estimate, on reaching the accuracy asked for",
    "2e-6, not reached, converged at this rank"
  })
  void theAccuracyIsReachedOnlyIfTheEstimateIsUnderIt(double estimate, String word, String stop) {
    String text = summary(estimate(estimate), Map.of("accuracy", 1e-6));
    assertEquals("1.0e-06 hartree, " + word, value(text, "accuracy asked for"));
    assertEquals(stop, value(text, "stopped"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "auto | among those of this spin with the same parities, eeo, for which that state is lowest",
        "eeo | among those of this spin with the symmetry eeo",
        "none | among all states of this spin"
      })
  void anExcitedStateSaysWhatItWasCountedAmong(String symmetry, String counting) {
    Map<String, Object> derived = Map.of("sector", "eeo xy+");
    String text =
        summary(estimate(1e-4), Map.of("state", 2, "symmetry", symmetry, "derived", derived));
    assertEquals("2 (the lowest is 0), counted " + counting, value(text, "state"));
    assertFalse(
        summary(estimate(1e-4), Map.of("state", 0, "symmetry", symmetry, "derived", derived))
            .contains("counted"));
  }

  private static ErrorEstimate estimate(double hartree) {
    return new ErrorEstimate(Map.of("rank", hartree), "From the last ranks.");
  }

  private static String summary(ErrorEstimate estimate, Map<String, Object> settings) {
    return Summary.result(
        new Outcome(Results.helium(estimate, settings, List.of()), List.of(), "He"));
  }

  private static String value(String summary, String label) {
    return summary
        .lines()
        .filter(line -> line.startsWith(label + "  "))
        .map(line -> line.substring(label.length()).strip())
        .findFirst()
        .orElse("missing from " + summary);
  }
}
