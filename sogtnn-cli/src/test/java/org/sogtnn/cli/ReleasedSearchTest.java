package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sogtnn.workflows.internal.Json;

/** Release 2 wrote this search for the bond of H₂⁺, and stopped it after two geometries. */
class ReleasedSearchTest {
  @TempDir Path folder;

  private JsonNode geometries() throws IOException {
    return Json.read(Files.readString(folder.resolve("optimize.json"))).get("geometries");
  }

  @Test
  void itResumesToTheMinimumAndKeepsItsGeometries() throws Exception {
    ReleasedFolders.copy("release2-search", folder);
    JsonNode first = geometries().get(0);
    JsonNode result = Call.inProcess("optimize --json --resume", folder).json();
    assertTrue(result.at("/optimization/converged").asBoolean());
    assertEquals(first, geometries().get(0));
    JsonNode last = geometries().get(geometries().size() - 1).get("positions");
    assertEquals(1.9972, last.at("/1/2").asDouble() - last.at("/0/2").asDouble(), 2e-3);
  }
}
