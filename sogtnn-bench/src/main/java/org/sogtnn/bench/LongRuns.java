package org.sogtnn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Runs the half-hour jobs of accuracy.tsv in one folder, so that one may resume another. */
final class LongRuns {
  static final String PAGE = "half-hour";

  private LongRuns() {}

  static Table measure(Launcher launcher) throws IOException, InterruptedException {
    var table =
        new Table(
            "The error is the energy less its [reference](../references.md), in hartree. Seconds and memory are the whole process's.",
            "After `./sogtnn` | Error | Estimated error | Rank | Seconds | MB");
    Path folder = Files.createTempDirectory("sogtnn-bench");
    try {
      for (Accuracy.Case entry : Accuracy.cases(PAGE)) {
        Launcher.Timed run = launcher.run(entry.command(), folder);
        JsonNode result = run.json();
        table.add(
            "`" + entry.command() + "`",
            Table.scientific(result.get("energy").asDouble() - entry.references().get(0)),
            Table.scientific(result.get("estimated_error").asDouble(Double.NaN)),
            result.get("rank"),
            Table.fixed(run.seconds(), 0),
            run.megabytes());
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return table;
  }
}
