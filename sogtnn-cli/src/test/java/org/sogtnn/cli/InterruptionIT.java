package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.workflows.internal.Json;

/** No work is lost when the real process is stopped, killed or starved of disk. */
@Tag("slow")
class InterruptionIT {
  private static final String JOB =
      "solve Be --dimensions 1 --interaction soft-coulomb --symmetry e --tolerance 1e-9 --rank 60 --json"
          + Call.PLAIN_LOOPS;

  @TempDir Path folder;

  private Process startAndAwaitCheckpoints(Launcher launcher, Path run) throws Exception {
    Process process =
        launcher.start(launcher.command(JOB + " --checkpoint-seconds 0.001 --out", run));
    while (process.isAlive() && !Files.exists(run.resolve("checkpoint.previous.bin"))) {
      Thread.sleep(5);
    }
    return process;
  }

  private static void assertResumesExactly(String job, Path run) throws IOException {
    JsonNode resumed = Call.inProcess("solve --steps 3 --json --resume", run).json();
    JsonNode whole = Call.inProcess(job + " --steps " + resumed.get("steps")).json();
    assertTrue(resumed.get("steps").asInt() > 3);
    assertEquals(whole.get("energy"), resumed.get("energy"));
  }

  /** A background process ignores SIGINT, so the test sends SIGTERM, which takes the same path. */
  @Test
  void aLiveRunKeepsOthersOutAndASignalSavesAndReports() throws Exception {
    Launcher launcher = Launcher.in(folder).brief();
    Process process = startAndAwaitCheckpoints(launcher, folder.resolve("run"));
    for (String intruder : List.of("solve H", "scan H --rank {p} --over p=1")) {
      Call.inProcess(
              intruder + " --dimensions 1 --interaction soft-coulomb --overwrite --out",
              folder.resolve("run"))
          .assertRefused("Another run");
    }
    process.destroy();
    JsonNode json = launcher.finish(process).json();
    assertEquals("cancelled", json.get("stopped_by").asText());
    assertEquals(json, Json.read(Files.readString(folder.resolve("run/result.json"))));
    assertResumesExactly(JOB, folder.resolve("run"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 37, 210})
  void aKillAtAnyMomentLeavesACheckpoint(int milliseconds) throws Exception {
    Process process = startAndAwaitCheckpoints(Launcher.in(folder).brief(), folder.resolve("run"));
    Thread.sleep(milliseconds);
    process.destroyForcibly().waitFor();
    assertResumesExactly(JOB, folder.resolve("run"));
  }

  @Test
  void aDamagedCheckpointIsPassedOver() throws Exception {
    Path run = folder.resolve("run");
    assertEquals(0, Call.inProcess(JOB + " --steps 5 --out", run).status());
    try (FileChannel file =
        FileChannel.open(run.resolve("checkpoint.bin"), StandardOpenOption.WRITE)) {
      file.truncate(file.size() / 2);
    }
    JsonNode json = Launcher.in(folder).brief().run("solve --steps 2 --json --resume", run).json();
    assertTrue(json.get("warnings").toString().contains("damaged"));
    assertEquals(3, json.get("steps").asInt());
  }

  /** Checkpoints grow with the optimiser's memory, until a limit on file size refuses them. */
  @Test
  void aFullDiskKeepsTheLastGoodCheckpointAndTheResult() throws Exception {
    Path run = folder.resolve("run");
    Launcher launcher = Launcher.in(folder).brief();
    List<String> limited =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 2000 && exec \"$@\"", "sh"));
    String large = JOB + " --ansatz hard:factors=network";
    limited.addAll(launcher.command(large + " --steps 30 --checkpoint-seconds 0.001 --out", run));
    Call call = launcher.finish(launcher.start(limited));
    assertEquals(1, call.status(), call.err());
    assertTrue(call.err().contains("sogtnn: A checkpoint could not be written to " + run));
    JsonNode json = Json.read(call.out());
    assertTrue(
        json.get("warnings").toString().contains("could not be written"),
        json.get("warnings").toString());
    assertResumesExactly(large, run);
  }
}
