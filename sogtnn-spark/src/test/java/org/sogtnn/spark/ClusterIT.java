package org.sogtnn.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Scans on a real standalone master and worker, which each test starts on loopback. */
class ClusterIT {
  private static final Path SPARK = Path.of("target/spark").toAbsolutePath();
  private static final Path HOME = Path.of("../sogtnn-cli/target/sogtnn/sogtnn").toAbsolutePath();
  private static final String WELL =
      """
      public class Well implements org.sogtnn.spi.Interaction {
        public String name() { return "well"; }
        public String description() { return "depth / cosh^2"; }
        public java.util.List<org.sogtnn.spi.Option> options() {
          return java.util.List.of(org.sogtnn.spi.Option.positive("depth", "1", "hartree"));
        }
        public org.sogtnn.spi.Potential potential(org.sogtnn.spi.Options options) {
          double depth = options.number("depth");
          return r -> depth / Math.pow(Math.cosh(r), 2);
        }
      }""";

  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void stop() throws InterruptedException {
    for (Process process : started) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().waitFor();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private Process start(String name, String... command) throws IOException {
    var builder =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve(name + ".out").toFile())
            .redirectError(folder.resolve(name + ".err").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                SPARK.toString(),
                "SOGTNN_SPARK",
                SPARK.toString(),
                "SOGTNN_OPTS",
                "-Dspark.executor.extraJavaOptions=-Dthe.users=own",
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.toString(),
                "JAVA_HOME",
                System.getProperty("java.home")));
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private Process daemon(String name, String mainClass, String... arguments) throws IOException {
    Stream<String> java =
        Stream.of(
            System.getProperty("java.home") + "/bin/java",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            SPARK + "/jars/*",
            mainClass,
            "--host",
            "127.0.0.1",
            "--webui-port",
            "0");
    return start(name, Stream.concat(java, Stream.of(arguments)).toArray(String[]::new));
  }

  private Path plugin() throws IOException {
    Path classes =
        Files.createDirectories(folder.resolve("classes/META-INF/services"))
            .getParent()
            .getParent();
    Files.writeString(classes.resolve("META-INF/services/org.sogtnn.spi.Interaction"), "Well");
    Path source = Files.writeString(folder.resolve("Well.java"), WELL);
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    assertEquals(
        0,
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                System.out, System.err, "-proc:none", "-d", classes.toString(), source.toString()));
    assertEquals(
        0,
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "cf",
                plugins + "/well.jar",
                "-C",
                classes.toString(),
                "."));
    return plugins.resolve("well.jar");
  }

  /** Starts a master, and returns its URL once it is up. */
  private String master() throws IOException, InterruptedException {
    int port;
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    Process master =
        daemon("master", "org.apache.spark.deploy.master.Master", "--port", String.valueOf(port));
    while (true) {
      try (var probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
        return "spark://127.0.0.1:" + probe.getPort();
      } catch (ConnectException notYet) {
        assertTrue(master.isAlive(), Files.readString(folder.resolve("master.err")));
        Thread.sleep(100);
      }
    }
  }

  private void assertGivesUp(String master, int seconds, String awaited) throws Exception {
    String command = "scan H --rank {p} --over p=1,2 --engine spark:wait=" + seconds + ",master=";
    Process scan =
        start(
            "scan",
            Stream.concat(
                    Stream.of("sh", HOME + "/bin/sogtnn"), Stream.of((command + master).split(" ")))
                .toArray(String[]::new));
    int status = scan.waitFor();
    String log = Files.readString(folder.resolve("scan.err"));
    assertEquals(1, status, log);
    assertTrue(log.contains("Waiting up to " + seconds + " s for " + awaited), log);
    assertTrue(log.contains("Gave up after waiting " + seconds + " s for " + awaited), log);
    assertFalse(log.contains("\tat "), log);
    assertTrue(Files.readString(folder.resolve("scan.out")).contains("not solved yet"));
  }

  @Test
  @Timeout(300)
  void aScanWithoutAnExecutorSaysSoAndGivesUp() throws Exception {
    assertGivesUp(master(), 20, "an executor with 1 core(s) and 1024m of memory");
  }

  @Test
  @Timeout(120)
  void aScanWhoseMasterNeverAnswersGivesUp() throws Exception {
    try (var mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      assertGivesUp("spark://127.0.0.1:" + mute.getLocalPort(), 10, "the master");
    }
  }

  @Test
  @Timeout(400)
  void noPointIsLostOrDoubledWhenAnExecutorDies() throws Exception {
    String master = master();
    Process worker =
        daemon(
            "worker",
            "org.apache.spark.deploy.worker.Worker",
            "--cores",
            "1",
            "--memory",
            "2g",
            "--work-dir",
            folder + "/work",
            master);
    Process scan =
        start(
            "scan",
            "sh",
            HOME + "/bin/sogtnn",
            "scan",
            "H",
            "--dimensions",
            "1",
            "--interaction",
            "well:depth={d}",
            "--over",
            "d=1,3,6,10,15,21",
            "--plugins",
            plugin().toString(),
            "--engine",
            "spark:wait=200,master=" + master,
            "--json");
    Path log = folder.resolve("scan.err");
    while (scan.isAlive() && !Files.readString(log).contains("Finished")) {
      Thread.sleep(10);
    }
    List<ProcessHandle> executors = worker.children().toList();
    assertEquals(1, executors.size(), Files.readString(log));
    List<String> options = List.of(executors.get(0).info().arguments().orElseThrow());
    assertTrue(
        options.containsAll(
            List.of("-Dthe.users=own", "-XX:ObjectAlignmentInBytes=64", "-Xmx1024M")),
        options.toString());
    executors.get(0).destroyForcibly();
    assertEquals(0, scan.waitFor(), Files.readString(log));

    JsonNode points =
        new ObjectMapper().readTree(folder.resolve("scan.out").toFile()).get("points");
    assertEquals(6, points.size());
    for (int n = 1; n <= 6; n++) {
      // The Pöschl-Teller well of depth n(n + 1)/2 has its ground state at -n²/2.
      assertEquals(-n * n / 2.0, points.get(n - 1).get("energy").asDouble(), 1e-5);
      assertTrue(points.get(n - 1).get("device").asText().contains("vectors"));
    }
    assertEquals(
        6, Files.readString(log).lines().filter(line -> line.startsWith("Finished")).count());
    try (Stream<Path> files = Files.walk(folder.resolve("work"), 2)) {
      assertTrue(
          files.anyMatch(file -> file.endsWith("1")), "a second executor must have been started");
    }
  }
}
