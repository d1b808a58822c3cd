package org.sogtnn.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.QuantumSystem;

/** Named tables of settings. A system gets the row nearest in electrons, then in multiplicity. */
final class Preset {
  private static final List<String> NAMES = List.of("paper");

  private Preset() {}

  static Job job(String name, QuantumSystem system) {
    if (!NAMES.contains(name)) {
      throw new InputException(
          "Unknown preset '" + name + "'. Allowed: " + String.join(", ", NAMES) + ".");
    }
    List<List<String>> table = table(name);
    List<String> header = table.get(0);
    List<String> row =
        Collections.min(
            table.subList(1, table.size()),
            Comparator.<List<String>>comparingInt(
                    cells -> Math.abs(Integer.parseInt(cells.get(0)) - system.electrons()))
                .thenComparingInt(
                    cells -> Math.abs(Integer.parseInt(cells.get(1)) - system.multiplicity())));
    Map<String, String> settings = new TreeMap<>();
    IntStream.range(2, header.size())
        .forEach(column -> settings.put(header.get(column), row.get(column)));
    return JobText.withSettings(Job.of(system), settings);
  }

  private static List<List<String>> table(String name) {
    try (InputStream in = Objects.requireNonNull(Preset.class.getResourceAsStream(name + ".tsv"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split("\t")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
