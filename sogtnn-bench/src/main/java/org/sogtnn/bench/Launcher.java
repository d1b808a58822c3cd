package org.sogtnn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the command line as a user would, and times the whole process. */
record Launcher(Path script) {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  /** Linux forgets the peak memory when a process ends, so it is read this often until then. */
  private static final int POLL_MILLISECONDS = 100;

  /** A finished process; its peak memory is known on Linux only. */
  record Timed(String output, double seconds, long megabytes) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(output);
    }
  }

  Timed run(String arguments) throws IOException, InterruptedException {
    return run(arguments, Path.of("."));
  }

  Timed run(String arguments, Path folder) throws IOException, InterruptedException {
    Stream<String> words =
        WORD.matcher(arguments + " --json")
            .results()
            .map(word -> word.group(word.group(1) == null ? 2 : 1));
    return time(
        new ProcessBuilder(
                Stream.concat(Stream.of(script.toAbsolutePath().toString()), words).toList())
            .directory(folder.toFile()));
  }

  static Timed time(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("sogtnn-bench", ".out");
    Path err = Files.createTempFile("sogtnn-bench", ".err");
    try {
      long start = System.nanoTime();
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      long peak = 0;
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, megabytes(process));
      }
      double seconds = (System.nanoTime() - start) * 1e-9;
      if (process.exitValue() != 0) {
        throw new IOException(builder.command() + " failed: " + Files.readString(err));
      }
      return new Timed(Files.readString(out), seconds, peak);
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static long megabytes(Process process) {
    try {
      Matcher peak =
          PEAK.matcher(Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status")));
      return peak.find() ? Long.parseLong(peak.group(1)) >> 10 : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
