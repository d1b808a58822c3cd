package org.sogtnn.cli.scan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.RunFolder;
import org.sogtnn.cli.output.Text;

/** A scan's progress on disk: what it is, and a folder for each point. */
record ScanFolder(Path path) {
  private static final String IDENTITY = "scan-input.json";

  /** Makes the folder this scan's, refusing one that holds another unless asked to replace it. */
  void claim(String identity, boolean overwrite) throws IOException {
    Path file = path.resolve(IDENTITY);
    boolean same =
        Files.exists(file) && Json.read(Files.readString(file)).equals(Json.read(identity));
    boolean taken =
        Stream.of(IDENTITY, "points", "scan.json", "scan.csv", "scan.html")
            .anyMatch(name -> Files.exists(path.resolve(name)));
    if (taken && !same && !overwrite) {
      throw new InputException(
          path
              + " holds another scan. Repeat its command to resume it, or use --overwrite or another folder.");
    }
    if (overwrite && Files.exists(file)) {
      remove(path.resolve("points"));
    }
    Files.createDirectories(path);
    RunFolder.replace(file, identity);
  }

  Path point(int index) {
    return path.resolve("points").resolve(Text.format("%04d", index + 1));
  }

  /** Returns a point's result, if it was solved. A damaged one is solved again. */
  Optional<ObjectNode> load(int index) {
    try {
      return Optional.of(Json.read(Files.readString(point(index).resolve("result.json"))))
          .filter(json -> json.has("energy"));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void store(int index, String json) throws IOException {
    Files.createDirectories(point(index));
    RunFolder.replace(point(index).resolve("result.json"), json + "\n");
  }

  static void remove(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
