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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.workflows.internal.FolderLock;
import org.sogtnn.workflows.internal.Json;

/** A fault ends in one line and a status, and costs no work that was done. */
class FailuresTest {
  private static final String QUICK = "H --dimensions 1 --ansatz correlated --rank 1 --steps 2";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"link", "stack", "checked", "bug"})
  void anUnexpectedFaultIsOneLineAndItsTraceComesOnRequest(String fault) throws IOException {
    String line = "solve " + QUICK + " --interaction faulty:throws=" + fault + " --plugins";
    Path jar = FaultyPlugin.jarIn(folder);
    Call call = inProcess(line, jar);
    assertEquals(1, call.status());
    assertTrue(call.err().lines().count() == 1 && call.err().contains("sogtnn.log"), call.err());
    assertFalse(
        call.err().matches("(?s).*(FaultyPlugin.potential|java\\.|Exception|Error).*"), call.err());
    System.setProperty("sogtnn.log", "debug");
    try {
      assertTrue(inProcess(line, jar).err().contains("FaultyPlugin.potential("));
    } finally {
      System.clearProperty("sogtnn.log");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve He --dry-run --trap 1,2,3 --field 0,0,0.1",
        "solve He --cube 1e12",
        "solve He --checkpoint-seconds x",
        "open a\0b",
        "scan He --rank {a} --seed {b} --over a=1"
      })
  void noMessageShowsAJavaObject(String line) {
    Call call = inProcess(line);
    String text = call.out() + call.err();
    assertFalse(
        text.isBlank() || text.matches("(?s).*(\\[|\\{\\w+=|java\\.|Exception|an int|a double).*"),
        text);
  }

  @Test
  void whateverAPointThrowsTheOthersAreSolved() throws IOException {
    Call call =
        inProcess(
            "scan "
                + QUICK
                + " --interaction faulty:throws={t},when={w} --over w=preparing,solving"
                + " --over t=link,stack,checked,bug,nothing --json --plugins",
            FaultyPlugin.jarIn(folder));
    assertEquals(1, call.status(), call.err());
    JsonNode points = Json.read(call.out()).get("points");
    assertEquals(10, points.size());
    for (JsonNode point : points) {
      boolean sound = point.at("/parameters/t").asText().equals("nothing");
      assertTrue(point.has(sound ? "energy" : "error"), point.toString());
    }
  }

  /** A folder with something in it, in the place of a draft, makes that one write fail. */
  @ParameterizedTest
  @ValueSource(strings = {"solve report.html", "scan scan.csv", "scan points/0001/result.json"})
  void aFailedWriteIsNamedAndTheResultIsStillPrinted(String what) throws IOException {
    String[] words = what.split(" ", -1);
    String line =
        words[0]
            + " "
            + QUICK
            + " --interaction soft-coulomb"
            + " --json"
            + (what.startsWith("scan") ? " --seed {s} --over s=1" : "");
    Files.createDirectories(folder.resolve(words[1] + ".tmp/full"));
    Call call = inProcess(line + " --overwrite --out", folder);
    assertEquals(1, call.status(), call.err());
    assertTrue(call.err().contains("Cannot write " + folder.resolve(words[1])), call.err());
    assertTrue(Json.read(call.out()).findValue("energy").isNumber());
  }

  @Test
  @SuppressWarnings("try")
  void overwritingTouchesNothingWhileALibraryUsersRunTrains() throws IOException {
    Path checkpoint = Files.writeString(folder.resolve("checkpoint.bin"), "live");
    try (var lock = FolderLock.forCheckpoints(folder)) {
      inProcess("solve " + LINE + " --overwrite --out", folder).assertRefused("Another run");
    }
    assertEquals("live", Files.readString(checkpoint));
  }
}
