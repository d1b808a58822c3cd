package org.sogtnn.workflows.scan;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.Text;

/** A scan's progress on disk: what it is, and a folder for each point. */
record ScanFolder(Path path) {
  private static final String IDENTITY = "scan-input.json";
  private static final String COMMAND = "scan-command.json";
  private static final List<String> TABLES = List.of("scan.json", "scan.csv", "scan.html");

  /**
   * Returns the grid of a scan to resume. Ranges and arguments that are not given are those of the
   * command that last ran here.
   */
  Grid resumed(List<String> ranges, Map<String, String> given) throws IOException {
    if (!Files.exists(path.resolve(IDENTITY))) {
      throw new InputException(path + " holds no scan to resume.");
    }
    if (!ranges.isEmpty()) {
      return Grid.of(ranges, given);
    }
    JsonNode command = Json.readOrEmpty(path.resolve(COMMAND));
    if (command.path("over").isEmpty()) {
      throw new InputException(
          path + " does not record its command. Repeat that command to resume it.");
    }
    Map<String, String> arguments = new TreeMap<>();
    command.path("arguments").forEachEntry((name, value) -> arguments.put(name, value.asText()));
    arguments.putAll(given);
    return Grid.of(command.get("over").valueStream().map(JsonNode::asText).toList(), arguments);
  }

  /**
   * Makes the folder this scan's, refusing one that holds another unless asked to replace it. The
   * caller holds the folder's lock.
   */
  void claim(Grid grid, List<Map<String, String>> jobs, boolean overwrite) throws IOException {
    String identity =
        Json.text(
            Json.object().put("format", 1).putPOJO("points", grid.points()).putPOJO("jobs", jobs));
    JsonNode wanted = Json.read(identity);
    boolean same = isSameScan(Json.readOrEmpty(path.resolve(IDENTITY)), wanted);
    boolean taken =
        Stream.concat(Stream.of(IDENTITY, "points"), TABLES.stream())
            .anyMatch(name -> Files.exists(path.resolve(name)));
    if (taken && !same && !overwrite) {
      throw new InputException(
          path
              + " holds another scan. Repeat its command to resume it, or use --overwrite or another folder.");
    }
    List<PointFolder> points = storedPoints();
    for (PointFolder point : points) {
      point.requireIdle();
    }
    if (overwrite) {
      // Without scan-input.json, the numbered folders may be the user's own, so they are kept.
      for (PointFolder point :
          Files.exists(path.resolve(IDENTITY)) ? points : List.<PointFolder>of()) {
        FileWrites.deleteFolder(point.path());
      }
      for (String name : TABLES) {
        FileWrites.delete(path.resolve(name));
      }
    }
    FileWrites.replace(path.resolve(IDENTITY), identity);
    FileWrites.replace(
        path.resolve(COMMAND),
        Json.text(
            Json.object()
                .putPOJO("over", grid.ranges())
                .putPOJO("arguments", new TreeMap<>(grid.arguments()))));
  }

  PointFolder point(int index) {
    return new PointFolder(path.resolve("points").resolve(Text.format("%04d", index + 1)));
  }

  /**
   * Compares two records of a scan. Release 1 did not record the jobs that it refused, so the
   * stored jobs need only be a subsequence of the wanted ones.
   */
  private static boolean isSameScan(JsonNode stored, JsonNode wanted) {
    Iterator<JsonNode> jobs = wanted.path("jobs").iterator();
    for (JsonNode job : stored.path("jobs")) {
      boolean found = false;
      while (!found && jobs.hasNext()) {
        found = jobs.next().equals(job);
      }
      if (!found) {
        return false;
      }
    }
    return Stream.of("format", "points").allMatch(key -> stored.path(key).equals(wanted.path(key)));
  }

  private List<PointFolder> storedPoints() throws IOException {
    if (!Files.isDirectory(path.resolve("points"))) {
      return List.of();
    }
    try (Stream<Path> folders = Files.list(path.resolve("points"))) {
      return folders
          .filter(folder -> folder.getFileName().toString().matches("\\d{4,}"))
          .map(PointFolder::new)
          .toList();
    }
  }
}
