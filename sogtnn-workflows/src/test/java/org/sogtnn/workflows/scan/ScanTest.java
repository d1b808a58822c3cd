package org.sogtnn.workflows.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.Solver;

class ScanTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "formula:v={a}^2*x | -1 | formula:v=(-1)^2*x",
        "formula:v=x*{a} ^ 2 | -1e-3 | formula:v=x*(-1e-3) ^ 2",
        "formula:v={a}² | -1 | formula:v=(-1)²",
        "formula:v=2*{a} | 1+x | formula:v=2*(1+x)",
        "formula:v=x/{a} | 1/2 | formula:v=x/(1/2)",
        "formula:v={a}^3 | x^2 | formula:v=(x^2)^3",
        "formula:v={a}*x | -1 | formula:v=-1*x",
        "formula:v={a}^2 | 1e-3 | formula:v=1e-3^2",
        "formula:v=1e{a}^2 | -3 | formula:v=1e-3^2",
        "formula:v=-{a} | exp(-(r-1)^2) | formula:v=-exp(-(r-1)^2)",
        "formula:v=x{a}2 | + | formula:v=x+2",
        "formula:v={a} | 1+x | formula:v=1+x",
        "runs/{a} | a-b.xyz | runs/a-b.xyz"
      })
  void aValueEntersAFormulaAsAWhole(String text, String value, String filled) {
    assertEquals(filled, Grid.filled(text, Map.of("a", value)));
  }

  @Test
  void aLibraryUserGetsEachPointsEnergyOrItsFailure() throws IOException {
    Map<String, String> oscillator =
        Map.of(
            "electrons",
            "1",
            "dimensions",
            "1",
            "trap",
            "{w}",
            "ansatz",
            "correlated",
            "rank",
            "1",
            "backend",
            "cpu:kernels=plain");
    List<ScanPoint> points = Scan.of(Solver.load(), List.of("w=3,-1"), oscillator).run().points();
    assertEquals(Map.of("w", "3"), points.get(0).values());
    assertEquals(1.5, points.get(0).energy().orElseThrow(), 1e-6);
    assertTrue(points.get(1).energy().isEmpty() && points.get(1).failure().isPresent());
  }
}
