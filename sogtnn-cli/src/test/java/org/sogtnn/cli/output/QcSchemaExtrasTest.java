package org.sogtnn.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.ErrorEstimate;

class QcSchemaExtrasTest {
  @Test
  void theEstimateIsANumberOrNull() throws IOException {
    assertEquals(3e-5, written(new ErrorEstimate(Map.of("rank", 3e-5), "A fit.")).asDouble());
    assertTrue(written(ErrorEstimate.none("Too few steps.")).isNull());
  }

  private static JsonNode written(ErrorEstimate estimate) throws IOException {
    var outcome = new Outcome(Results.helium(estimate, Map.of(), List.of()), List.of(), "He");
    return Json.read(Json.text(QcSchemaResult.of(outcome))).at("/extras/estimated_error");
  }
}
