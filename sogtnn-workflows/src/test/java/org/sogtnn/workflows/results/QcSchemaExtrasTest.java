package org.sogtnn.workflows.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.workflows.internal.Json;

class QcSchemaExtrasTest {
  @Test
  void theEstimateIsANumberOrNull() throws IOException {
    assertEquals(3e-5, written(new ErrorEstimate(Map.of("rank", 3e-5), "A fit.")).asDouble());
    assertTrue(written(ErrorEstimate.none("Too few steps.")).isNull());
  }

  private static JsonNode written(ErrorEstimate estimate) throws IOException {
    var state = new Results.Formulas(r -> 0, point -> 0);
    var outcome =
        new Outcome(Results.of(QuantumSystem.atom("He"), state, 1, estimate), List.of(), "He");
    return Json.read(Json.text(QcSchemaResult.of(outcome))).at("/extras/estimated_error");
  }
}
