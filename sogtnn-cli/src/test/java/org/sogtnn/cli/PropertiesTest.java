package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.Point;
import org.sogtnn.workflows.internal.Json;

/**
 * The commands that give properties, reopen a run and optimise a geometry. They solve H₂⁺, which is
 * quick.
 */
class PropertiesTest {
  private static final String ION = " --charge 1 --units bohr --rank 8" + Call.PLAIN_LOOPS;
  private static final String STRETCHED = "H 0 0 0; H 0.8 1.6 1.6";

  @TempDir Path folder;

  private JsonNode file(String name) throws IOException {
    return Json.read(Files.readString(folder.resolve(name)));
  }

  private static double bond(JsonNode result) {
    Function<Integer, Point> nucleus =
        k ->
            Point.of(
                result
                    .at("/system/nuclei/" + k + "/position")
                    .valueStream()
                    .mapToDouble(JsonNode::asDouble)
                    .toArray());
    return nucleus.apply(0).minus(nucleus.apply(1)).length();
  }

  @Test
  void aGradientInputGetsAGradientResult() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("input.json"),
            """
        {"schema_name": "qcschema_input", "driver": "gradient",
         "molecule": {"symbols": ["H", "H"], "geometry": [0, 0, 0, 3, 0, 0], "molecular_charge": 1}}""");
    JsonNode result =
        Call.inProcess(
                "solve --json --ansatz correlated --rank 8" + Call.PLAIN_LOOPS,
                input,
                "--out",
                folder)
            .json();
    JsonNode schema = file("qcschema.json");
    assertEquals("gradient", schema.get("driver").asText());
    assertEquals(6, schema.get("return_result").size());
    assertEquals(-result.at("/forces/1/0").asDouble(), schema.at("/return_result/3").asDouble());
    assertTrue(schema.at("/return_result/3").asDouble() > 0.01, "a stretched bond's energy rises");
    assertEquals(0, result.get("warnings").size());
  }

  @Test
  void openingAddsToAFolderAndLosesNothing() throws IOException {
    JsonNode first =
        Call.inProcess(
                "spectrum H --json --states 1 --rank 8 --cube 5" + Call.PLAIN_LOOPS,
                "--out",
                folder)
            .json();
    Call opened = Call.inProcess("open --polarizability", folder);
    assertTrue(
        opened.out().matches("(?s).*polarizability.*4\\.[45].*f velocity.*0\\.416.*"),
        opened.toString());
    JsonNode again = Call.inProcess("open --json --forces", folder).json();
    for (String key : List.of("energy", "steps", "stopped_by", "transitions")) {
      assertEquals(first.get(key), again.get(key), key);
    }
    assertEquals(4.5, file("result.json").at("/polarizability/1/1").asDouble(), 1e-4);
    assertTrue(Files.exists(folder.resolve("density.cube")));
    assertEquals(2, Files.readAllLines(folder.resolve("spectrum.csv")).size());
    assertTrue(Files.readString(folder.resolve("report.html")).contains("Absorption spectrum"));
    Call.inProcess("open --time-limit 5", folder).assertRefused("solve --resume");
    Call.inProcess("open", folder.resolve("none")).assertRefused("no checkpoint");
  }

  @Test
  void aSpectrumKeepsItsSizeAndANewOneDropsTheOldWarnings() throws IOException {
    String oscillator = "spectrum --json --electrons 1 --dimensions 1 --trap 1 --rank 2 --states 2";
    Call.inProcess(oscillator + Call.PLAIN_LOOPS, "--out", folder).json();
    Files.delete(folder.resolve("result.json")); // As if the run had been killed.
    JsonNode resumed = Call.inProcess("spectrum --json --resume", folder).json();
    assertEquals(2, resumed.at("/settings/spectrum").asInt());
    // An oscillator has just one allowed level.
    assertTrue(Call.inProcess("open", folder).out().contains("Only 1 dipole-allowed"));
    assertFalse(Call.inProcess("open --states 1", folder).out().contains("Only 1 dipole-allowed"));
  }

  @Test
  void anInterruptedSearchResumesAndFindsTheBond() throws IOException {
    JsonNode partial =
        Call.inProcess("optimize --json --max-geometries 3" + ION, STRETCHED, "--out", folder)
            .json();
    assertEquals("geometries", partial.at("/optimization/stopped_by").asText());
    assertTrue(partial.get("warnings").toString().contains("not converged"));
    JsonNode firstFrame = file("optimize.json").at("/geometries/0");
    Call.inProcess("optimize --multiplicity 2 --seed 4 --resume", folder).assertRefused("seed");

    JsonNode result = Call.inProcess("optimize --json --resume", folder).json();
    assertTrue(result.at("/optimization/converged").asBoolean(), result.toString());
    assertEquals(
        1.997193,
        bond(result),
        Math.min(0.01, 3 * result.at("/optimization/distance_error").asDouble()));
    assertEquals(firstFrame, file("optimize.json").at("/geometries/0"));
    JsonNode last =
        Call.inProcess(
                "solve --dry-run --json --frame " + result.at("/optimization/geometries"),
                folder.resolve("trajectory.xyz"))
            .json();
    assertEquals(bond(result), bond(last), 1e-8);
    assertEquals(1, last.at("/system/electrons").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"He 0 0 0; H 0 0 2|2", "H 0 0 0; H 0 0 40|1"})
  void aMoleculeThatFallsApartIsNotCalledConverged(String line) throws IOException {
    String[] parts = line.split("\\|", -1);
    JsonNode result =
        Call.inProcess(
                "optimize --json --units bohr --rank 4" + Call.PLAIN_LOOPS,
                parts[0],
                "--charge",
                parts[1])
            .json();
    assertEquals("falls_apart", result.at("/optimization/stopped_by").asText());
    assertTrue(result.get("warnings").toString().contains("falls apart"));
  }

  @Test
  void badRequestsAreRefused() {
    Call.inProcess("optimize --polarizability" + ION, STRETCHED).assertRefused("one geometry");
    Call.inProcess("optimize --max-force 0" + ION, STRETCHED).assertRefused("positive");
    Call.inProcess("optimize --resume", folder).assertRefused("no optimisation");
    Call.inProcess("spectrum H --states 0").assertRefused("from 1 to 10");
    Call.inProcess("ipi H").assertRefused("--unix NAME");
  }
}
