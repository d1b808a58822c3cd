package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.cli.Call.LINE;
import static org.sogtnn.cli.Call.inProcess;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.workflows.internal.Json;

class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve Xx | H He Li",
        "solve H2 | geometry",
        "solve H2+ | one H atom",
        "solve missing.xyz | no file",
        "solve | Name a system",
        "solve He --colour red | --multiplicity",
        "solve He --ansatz tough | correlated, hard, shared, soft",
        "solve He --ansatz hard:depth=3 | spin, cusp, box",
        "solve He --multiplicity 2 | [1, 3]",
        "solve He --charge 2 | charge of 1",
        "solve He --rank -1 | from 1 to",
        "solve He --time-limit NaN | positive",
        "solve He --units furlong | bohr, angstrom",
        "solve He --interaction yukawa | screening=VALUE",
        "solve He --cube | --out",
        "solve He --field 0.1 | one component",
        "solve He --external well | formula",
        "solve He --interaction formula:v=1/(1+x) | position 6",
        "solve --particles e-;e+ --charge 1 | Drop",
        "solve --particles e-;e+;p --field 0,0,1 | no stationary state",
        "solve --particles mu-;p --electron-interaction none | e- or e",
        "solve --resume nowhere | no checkpoint",
        "plugins --plugins nowhere | does not exist",
        "scan He --over R=1,2 | {NAME}",
        "scan He --rank {p} --over p=1:3:-1 | does not lead",
        "scan He --rank {p} --over p=1 --engine hadoop | local",
        "scan He | --over",
        "scan --resume nowhere | no scan",
        "scan He --rank {p} --over p=1 --cube | --out",
        "plugins --plugins pom.xml | .jar",
        "check-backend quantum | cpu, opencl",
        "check-backend --seconds=-1 | zero or more",
        "integrate | solve, spectrum, optimize"
      })
  void badInputEndsWithStatus2AndWhatIsAllowed(String line, String fragment) {
    inProcess(line).assertRefused(fragment);
  }

  @Test
  void ownHamiltoniansAreSavedReportedAndResumed() throws IOException {
    inProcess(
            "solve --dimensions 1 --particles e-;h:mass=2,charge=1 --interaction soft-coulomb --external formula:v=x^2 --external formula:v=(x<-9)+x^4 --field 0.1 --ansatz hard --tolerance 1e-3 --rank 2 --steps 3 --json --out",
            folder)
        .json();
    JsonNode json = inProcess("solve --steps 3 --json --resume", folder).json();
    assertEquals(6, json.get("steps").asInt());
    assertEquals(2, json.at("/system/external").size());
    assertEquals(0.1, json.at("/system/field/0").asDouble());
    assertEquals("h", json.at("/observables/mean_distances/0/between/1").asText());
    assertTrue(Files.readString(folder.resolve("report.html")).contains("formula:v=(x&lt;-9)+x^4"));
    inProcess("solve --field 0.2 --resume", folder).assertRefused("field");
  }

  @Test
  void aScanRunsOverANumberInAFormula() throws IOException {
    JsonNode json =
        inProcess(
                "scan --dimensions 1 --electrons 1 --external formula:v={k}*x^2 --over k=0.5,2 --tolerance 1e-5 --json")
            .json();
    assertEquals(0.5, json.at("/points/0/energy").asDouble(), 1e-4);
    assertEquals(1, json.at("/points/1/energy").asDouble(), 1e-4);
  }

  @Test
  void jsonHasEveryPromisedKeyUnderAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      JsonNode json = inProcess("solve " + LINE + " --steps 9 --json").json();
      for (String key :
          Call.words(
              "energy integration_error components/kinetic components/electron_nuclear components/electron_electron components/nuclear_nuclear"
                  + " components/external virial_ratio spin_squared antisymmetry_error rank steps seconds seconds_per_step system/electrons"
                  + " system/charge system/multiplicity system/nuclear_repulsion settings/tolerance observables/mean_r12")) {
        assertTrue(json.at("/" + key).isNumber(), key);
      }
      assertEquals(
          List.of("steps", "cpu", "He"),
          Stream.of("/stopped_by", "/backend", "/system/nuclei/0/symbol")
              .map(key -> json.at(key).asText())
              .toList());
      String summary = inProcess("solve " + LINE + " --steps 9").out();
      double shown = Double.parseDouble(summary.split(" +", -1)[1]);
      double energy = json.get("energy").asDouble();
      assertTrue(summary.startsWith("energy ") && shown >= energy, summary);
      // Without an estimate, the summary has two decimals.
      assertEquals(
          energy,
          shown,
          json.get("estimated_error").asDouble(0.01)
              + 10 * json.get("integration_error").asDouble()
              + 1e-12);
      assertFalse(summary.contains("converged"));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aDryRunSolvesAndWritesNothing() throws IOException {
    JsonNode json =
        inProcess(
                "solve --units bohr --dry-run --json --out",
                folder.resolve("run"),
                "H 0 0 0; H 0 0 1.4")
            .json();
    assertEquals(1 / 1.4, json.at("/system/nuclear_repulsion").asDouble(), 1e-10);
    assertFalse(json.has("energy") || Files.exists(folder.resolve("run")));
  }

  @Test
  void aRunsFolderHoldsItsFilesAndIsNeverOverwrittenUnasked() throws IOException {
    Path file =
        Files.writeString(folder.resolve("h.xyz"), "1\n</script><b>@plots@ $1</b>\nH 0.1 0 0\n");
    Path run = folder.resolve("run");
    JsonNode json =
        inProcess("solve --ansatz correlated --rank 8 --cube 61 --json --out", run, file).json();
    assertEquals(json, Json.read(Files.readString(run.resolve("result.json"))));
    assertEquals(
        json.get("energy"),
        Json.read(Files.readString(run.resolve("qcschema.json"))).get("return_result"));
    assertEquals(
        json.get("steps").asInt() + 1, Files.readAllLines(run.resolve("history.csv")).size());
    String[] row = Files.readAllLines(run.resolve("radial.csv")).get(30).split(",");
    double r = Double.parseDouble(row[0]);
    assertEquals(4 * r * r * Math.exp(-2 * r), Double.parseDouble(row[1]), 1e-3);
    String page = Files.readString(run.resolve("report.html"));
    assertTrue(
        page.contains("&lt;/script&gt;&lt;b&gt;@plots@ $1")
            && !page.contains("<b>@")
            && !page.contains(" src="));
    List<String> cube = Files.readAllLines(run.resolve("density.cube"));
    double spacing = Double.parseDouble(cube.get(3).strip().split(" +")[1]);
    double sum =
        cube.stream()
                .skip(7)
                .flatMap(line -> Stream.of(line.strip().split(" +")))
                .mapToDouble(Double::parseDouble)
                .sum()
            * Math.pow(spacing, 3);
    assertEquals(1, sum, 2e-3);
    assertEquals(
        sum, Double.parseDouble(cube.get(1).replaceAll(".*sums to | electrons.*", "")), 5e-5);

    inProcess("solve " + LINE + " --out", run).assertRefused("--overwrite");
    inProcess("solve --charge -1 --resume", run).assertRefused("electrons");
    assertEquals(10, inProcess("solve --rank 10 --json --resume", run).json().get("rank").asInt());
    assertEquals(
        2,
        inProcess("solve " + LINE + " --json --overwrite --out", run).json().get("rank").asInt());
  }

  @Test
  void aScanResumesAndSurvivesABadPoint() throws IOException {
    String scan =
        "scan --units bohr --ansatz correlated --rank 8 --steps 200 --json --over R=1.4,0,=1+1,2 --out";
    Call first = inProcess(scan, folder, "H 0 0 0; H 0 0 {R}");
    assertEquals(1, first.status(), first.err());
    JsonNode points = Json.read(first.out()).get("points");
    assertEquals(-1.174475714220, points.get(0).get("energy").asDouble(), 1e-2);
    assertTrue(points.get(1).get("error").asText().contains("one point"));
    assertEquals(-1.138132957132, points.get(3).get("energy").asDouble(), 1e-2);
    assertEquals(2, points.get(3).at("/parameters/R").asDouble());
    assertTrue(Files.readAllLines(folder.resolve("scan.csv")).get(3).startsWith("\"'=1+1\","));

    Files.delete(folder.resolve("points/0004/result.json"));
    JsonNode again = Json.read(inProcess(scan, folder, "H 0 0 0; H 0 0 {R}").out()).get("points");
    assertEquals(points.get(0), again.get(0));
    assertTrue(
        again.get(3).get("energy").asDouble() <= points.get(3).get("energy").asDouble() + 1e-12);
    inProcess(scan, folder, "He 0 0 0; He 0 0 {R}").assertRefused("another scan");
  }
}
