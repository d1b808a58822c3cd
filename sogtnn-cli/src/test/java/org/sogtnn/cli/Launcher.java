package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The real distribution, run as a process. */
record Launcher(Path script, Path scratch, Map<String, String> environment) {
  static final Path HOME = Path.of("target", "sogtnn", "sogtnn").toAbsolutePath();

  static Launcher in(Path scratch) {
    return new Launcher(
        HOME.resolve("bin/sogtnn"), scratch, Map.of("JAVA_HOME", System.getProperty("java.home")));
  }

  Launcher with(String name, String value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(name, value);
    return new Launcher(script, scratch, more);
  }

  /** Returns a launcher whose JVM skips the optimising compiler, which a short run never repays. */
  Launcher brief() {
    return with("SOGTNN_OPTS", "-XX:TieredStopAtLevel=1");
  }

  Process start(List<String> command) throws IOException {
    var builder =
        new ProcessBuilder(command)
            .redirectOutput(scratch.resolve("out").toFile())
            .redirectError(scratch.resolve("err").toFile());
    builder.environment().putAll(environment);
    return builder.start();
  }

  List<String> command(String line, Object... more) {
    return Stream.concat(Stream.of("sh", script.toString()), Call.words(line, more).stream())
        .toList();
  }

  Call finish(Process process) throws IOException, InterruptedException {
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the process hangs");
      return new Call(
          process.exitValue(),
          Files.readString(scratch.resolve("out")),
          Files.readString(scratch.resolve("err")));
    } finally {
      process.destroyForcibly();
    }
  }

  Call exec(String... command) throws IOException, InterruptedException {
    return finish(start(List.of(command)));
  }

  Call run(String line, Object... more) throws IOException, InterruptedException {
    return finish(start(command(line, more)));
  }
}
