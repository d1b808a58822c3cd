package org.sogtnn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sogtnn.api.Point;

/** Runs the commands of properties.tsv, and sets each property beside its reference. */
final class PropertyAccuracy {
  static final String PAGE = "properties";

  private PropertyAccuracy() {}

  static Table measure(Launcher launcher) throws IOException, InterruptedException {
    var table =
        new Table(
            "Values are in atomic units, and the error is the value less its [reference](../references.md). Seconds are the whole process's.",
            "After `./sogtnn` | Quantity | Value | Error | Estimated error | Seconds | Notes");
    Map<String, Launcher.Timed> runs = new HashMap<>();
    for (String[] cells : Accuracy.rows("properties.tsv")) {
      String command = cells[4];
      boolean first = !runs.containsKey(command);
      if (first) {
        runs.put(command, launcher.run(command));
      }
      Launcher.Timed run = Objects.requireNonNull(runs.get(command));
      JsonNode json = run.json();
      double reference = Double.parseDouble(cells[3]);
      double value =
          cells[1].equals("distances")
              ? worstDistance(json, reference)
              : json.at(cells[1]).asDouble(Double.NaN);
      table.add(
          first ? "`" + command + "`" : "",
          cells[0],
          Table.fixed(value, 7),
          Table.scientific(value - reference),
          Table.scientific(json.at(cells[2]).asDouble(Double.NaN)),
          Table.fixed(run.seconds(), 0),
          json.get("warnings")
              .valueStream()
              .map(JsonNode::asText)
              .collect(Collectors.joining("; ")));
    }
    return table;
  }

  /** Returns the distance between two nuclei that is furthest from the reference. */
  private static double worstDistance(JsonNode json, double reference) {
    List<Point> nuclei =
        json.at("/system/nuclei")
            .valueStream()
            .map(
                nucleus ->
                    Point.of(
                        nucleus
                            .get("position")
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray()))
            .toList();
    return nuclei.stream()
        .flatMap(a -> nuclei.stream().filter(b -> !b.equals(a)).map(b -> a.minus(b).length()))
        .max(Comparator.comparingDouble(distance -> Math.abs(distance - reference)))
        .orElseThrow();
  }
}
