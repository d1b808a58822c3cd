package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.cli.Call.LINE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void theClonesLauncherSolvesHeliumWithNoWarningButTheIncubators() throws Exception {
    var clone = new Launcher(Path.of("..", "sogtnn"), folder, Launcher.in(folder).environment());
    Call call = clone.run("solve He --rank 3 --steps 200 --tolerance 1e-3 --json");
    double energy = call.json().get("energy").asDouble();
    // Between the exact energy and the Hartree-Fock limit.
    assertTrue(energy > -2.903724377 && energy < -2.8617, "energy " + energy);
    assertEquals(
        List.of("WARNING: Using incubator modules: jdk.incubator.vector"),
        call.err().lines().filter(line -> line.matches("(?i).*(warn|slf4j).*")).toList());
    assertTrue(call.err().contains("step 1 ") && !call.err().contains("\r"));
    clone.brief().run("solve Xx").assertRefused("Unknown element");
  }

  @Test
  void otherShutdownHooksFinish() throws Exception {
    Path recording = folder.resolve("profile.jfr");
    Launcher.in(folder)
        .with("SOGTNN_OPTS", "-XX:StartFlightRecording=filename=" + recording)
        .run("solve Xx")
        .assertRefused("Unknown element");
    assertTrue(Files.size(recording) > 0);
  }

  @ParameterizedTest
  @CsvSource({
    "SOGTNN_OPTS, -XX:+UseG1GC, Using G1",
    "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC, Using Parallel",
    "SOGTNN_OPTS, -Xmx100m, Using Serial"
  })
  void theUsersCollectorAndHeapWin(String variable, String option, String logged) throws Exception {
    Call call =
        Launcher.in(folder)
            .with("SOGTNN_OPTS", "-Xlog:gc")
            .with(variable, "-Xlog:gc " + option)
            .run("--version");
    assertTrue(call.status() == 0 && call.out().contains(logged), call.toString());
  }

  @Test
  void aFullStandardOutputIsAFailure() throws Exception {
    Assumptions.assumeTrue(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
    Launcher launcher = Launcher.in(folder).brief();
    Call call =
        launcher.exec("sh", "-c", "sh \"$0\" --version >/dev/full", launcher.script().toString());
    assertTrue(call.status() == 1 && call.err().contains("standard output"), call.toString());
  }

  @Test
  @Tag("slow")
  void theArchiveBuildsThePluginPagesExampleInAPathWithSpaces() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my tools"));
    Launcher built = Launcher.in(folder);
    assertEquals(
        0, built.exec("tar", "xzf", "target/sogtnn.tar.gz", "-C", place.toString()).status());
    Call call = built.brief().exec(place.resolve("sogtnn/sogtnn").toString(), "plugins");
    assertTrue(
        call.out().contains("opencl") && call.out().contains("screening=required"),
        call.toString());

    Path home = place.resolve("sogtnn");
    assertTrue(Files.exists(home.resolve("javadoc/org/sogtnn/spi/Interaction.html")));
    String page = Files.readString(home.resolve("module-info-docs/writing-a-plugin.md"));
    String commands = page.split("```sh", -1)[1].split("```", -1)[0];
    Call solved =
        built
            .with("PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"))
            .exec("sh", "-ec", "cd \"$0\"" + commands, home.toString());
    assertEquals(0, solved.status(), solved.err());
    assertTrue(solved.out().matches("(?s).*-0\\.40(5|49).*"), solved.out());
  }

  @Test
  void withoutTheVectorModulePlainLoopsRunAndSaySo() throws Exception {
    Launcher launcher = Launcher.in(folder);
    List<String> java =
        List.of(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            Launcher.HOME + "/lib/*",
            Main.class.getName());
    JsonNode json =
        launcher
            .finish(
                launcher.start(
                    Stream.concat(
                            java.stream(),
                            Call.words("solve " + LINE + " --steps 5 --json").stream())
                        .toList()))
            .json();
    assertEquals("plain loops", json.get("device").asText());
    assertTrue(json.at("/warnings/0").asText().contains("jdk.incubator.vector"));
    assertEquals(
        Call.inProcess("solve " + LINE + " --steps 5 --json").json().get("energy").asDouble(),
        json.get("energy").asDouble(),
        1e-9);
  }

  @Test
  void withoutAFusedMultiplyAddPlainLoopsRunAndSaySo() throws Exception {
    JsonNode json =
        Launcher.in(folder)
            .with("SOGTNN_OPTS", "-XX:-UseFMA -XX:TieredStopAtLevel=1")
            .run("solve H --ansatz correlated --rank 1 --steps 1 --json")
            .json();
    assertEquals("plain loops", json.get("device").asText());
    assertTrue(json.get("warnings").toString().contains("FMA"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hard:growth=none --tolerance 1e-4", "correlated"})
  @Tag("slow")
  void openClFollowsTheCpuStepForStep(String ansatz) throws Exception {
    String job = "solve He --rank 7 --steps 4 --json --ansatz " + ansatz;
    Call device = Launcher.in(folder).run(job + " --backend opencl");
    Assumptions.assumeTrue(
        Boolean.getBoolean("sogtnn.requireOpenCl") || device.status() == 0, device.err());
    assertEquals("opencl", device.json().get("backend").asText());
    assertEquals(
        List.of(),
        device
            .err()
            .lines()
            .filter(line -> line.matches("WARNING: (?!Using incub|Aparapi).*"))
            .toList());
    assertEquals(
        Call.inProcess(job).json().get("energy").asDouble(),
        device.json().get("energy").asDouble(),
        1e-10);
  }

  @Test
  void lapackFollowsJavaStepForStep() throws Exception {
    String job = "solve He --ansatz correlated --rank 7 --steps 6 --json --backend cpu:lapack=";
    Call lapack = Launcher.in(folder).brief().run(job + "on");
    assertFalse(lapack.err().contains("native"), lapack.err());
    Call java = Call.inProcess(job + "off");
    assertEquals(java.json().get("warnings"), lapack.json().get("warnings"));
    assertEquals(
        java.json().get("energy").asDouble(), lapack.json().get("energy").asDouble(), 1e-10);
  }

  @Test
  void withoutADriverOpenClFailsWithTheReason() throws Exception {
    Assumptions.assumeTrue(
        System.getProperty("os.name").equals("Linux"),
        "only Linux's loader can be pointed at an empty folder");
    Launcher.in(folder)
        .brief()
        .with("OCL_ICD_VENDORS", folder.toString())
        .run("solve He --backend opencl")
        .assertRefused("OpenCL");
  }
}
