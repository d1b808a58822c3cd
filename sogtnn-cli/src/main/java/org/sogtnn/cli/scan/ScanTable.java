package org.sogtnn.cli.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sogtnn.cli.output.FileWrites;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.Page;
import org.sogtnn.cli.output.Text;

/** The finished points of a scan, as JSON, CSV, a page and a summary. */
public final class ScanTable {
  /** Scripts may read the columns by position, so a new one goes last. */
  private static final List<String> COLUMNS =
      List.of(
          "energy",
          "integration_error",
          "rank",
          "steps",
          "seconds",
          "stopped_by",
          "error",
          "estimated_error",
          "warnings");

  private final Grid grid;
  private final List<String> names;
  private final SortedMap<Integer, ObjectNode> points = new TreeMap<>();

  ScanTable(Grid grid) {
    this.grid = grid;
    names = List.copyOf(grid.points().get(0).keySet());
  }

  void put(int index, ObjectNode json) {
    points.put(index, json.putPOJO("parameters", grid.parameters(index)));
  }

  /** Returns whether any point failed. */
  public boolean hasFailure() {
    return points.values().stream().anyMatch(point -> point.has("error"));
  }

  boolean hasEnergy() {
    return points.values().stream().anyMatch(point -> point.has("energy"));
  }

  /** Returns the JSON, whose {@code points} are results with their {@code parameters}. */
  public String json() {
    boolean complete = points.size() == grid.points().size();
    return Json.text(Json.object().putPOJO("points", points.values()).put("complete", complete));
  }

  /** Returns a line for each point. */
  public String summary() {
    List<String> lines = new ArrayList<>();
    for (int index = 0; index < grid.points().size(); index++) {
      ObjectNode point = points.get(index);
      String label = Text.format("%-20s ", label(index, names));
      lines.add(label + (point == null ? "not solved yet" : outcome(point)));
      if (point != null) {
        if (!point.hasNonNull("estimated_error") && point.hasNonNull("estimated_error_reason")) {
          lines.add("  " + point.get("estimated_error_reason").asText());
        }
        warnings(point).forEach(warning -> lines.add("  Warning: " + warning));
      }
    }
    lines.add("Energies are upper bounds. The estimated error is how far each may lie above the");
    lines.add("exact level: an estimate, not a bound. The integration error is not that distance.");
    return lines.stream().map(Text::printable).collect(Collectors.joining(System.lineSeparator()));
  }

  /** Writes the JSON, the CSV and the page. */
  void write(Path folder) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(names.stream(), COLUMNS.stream()).toList());
    points.forEach(
        (index, point) -> {
          List<String> row = new ArrayList<>(grid.points().get(index).values());
          COLUMNS.forEach(key -> row.add(cell(point, key)));
          rows.add(row);
        });
    String title =
        "Scan of "
            + grid.arguments()
                .getOrDefault(
                    "system", grid.arguments().getOrDefault("particles", "a model system"));
    FileWrites.replace(folder.resolve("scan.json"), json() + "\n");
    FileWrites.replace(folder.resolve("scan.csv"), Text.csv(rows));
    FileWrites.replace(folder.resolve("scan.html"), Page.of(title, summary(), List.of(plot())));
  }

  static List<String> warnings(JsonNode point) {
    return point.path("warnings").valueStream().map(JsonNode::asText).toList();
  }

  /** A key that is null or absent gives an empty cell. */
  private static String cell(JsonNode point, String key) {
    if (key.equals("warnings")) {
      return warnings(point).stream().map(Text::printable).collect(Collectors.joining(" | "));
    }
    return point.hasNonNull(key) ? point.get(key).asText() : "";
  }

  /** The energy has only the digits that both its estimate and its integration error support. */
  private static String outcome(JsonNode point) {
    if (point.has("error")) {
      return "failed: " + point.path("error").asText();
    }
    JsonNode estimate = point.path("estimated_error");
    double integration = point.path("integration_error").asDouble();
    return Text.format(
        "%s hartree  (%s, integration error %.1e, rank %d)",
        Text.energy(point.path("energy").asDouble(), Math.max(integration, estimate.asDouble())),
        estimate.isNumber()
            ? Text.format("estimated error %.1e", estimate.asDouble())
            : "no error estimate",
        integration,
        point.path("rank").asInt());
  }

  /** Plots the energy against the last scanned name, with a curve for each value of the others. */
  private Page.Plot plot() {
    String along = names.get(names.size() - 1);
    boolean numeric =
        points.keySet().stream()
            .allMatch(index -> grid.parameters(index).get(along) instanceof Number);
    ToDoubleFunction<Integer> x =
        index ->
            numeric && grid.parameters(index).get(along) instanceof Number value
                ? value.doubleValue()
                : index + 1;
    List<String> others = names.subList(0, names.size() - 1);
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    points.keySet().stream()
        .filter(index -> !Double.isNaN(energy(index)))
        .sorted(Comparator.comparingDouble(x))
        .forEach(
            index ->
                groups.computeIfAbsent(label(index, others), name -> new ArrayList<>()).add(index));
    List<Page.Series> series = new ArrayList<>();
    groups.forEach((name, indices) -> series.add(Page.Series.of(name, indices, x, this::energy)));
    return new Page.Plot("Energy", numeric ? along : "point", "energy (hartree)", false, series);
  }

  private double energy(int index) {
    return Objects.requireNonNull(points.get(index)).path("energy").asDouble(Double.NaN);
  }

  private String label(int index, List<String> shown) {
    return shown.stream()
        .map(name -> name + "=" + grid.points().get(index).get(name))
        .collect(Collectors.joining(" "));
  }
}
