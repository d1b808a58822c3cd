package org.sogtnn.workflows.scan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.FolderLock;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.WriteFailure;

/** The files of one point of a scan. */
record PointFolder(Path path) {
  /**
   * This file marks a point that started from scratch ("cold"). Release 1 started each point from
   * its neighbour's wavefunction ("warm"), and wrote no such file.
   */
  private static final String COLD = ".cold";

  boolean holdsCheckpoint() {
    return holds("checkpoint.bin") || holds("checkpoint.previous.bin");
  }

  boolean holdsCube() {
    return holds("density.cube");
  }

  boolean mayHaveStartedWarm() {
    return holdsCheckpoint() && !holds(COLD);
  }

  void markCold() throws IOException {
    write(COLD, "");
  }

  /** Returns the point's result, if it was solved. A damaged one is solved again. */
  Optional<ObjectNode> load() {
    return Optional.of(Json.readOrEmpty(path.resolve("result.json")))
        .filter(json -> json.path("energy").isNumber());
  }

  void store(String json) throws IOException {
    write("result.json", json + "\n");
  }

  /** Refuses to go on if another command or solver holds a lock on this folder. */
  void requireIdle() throws IOException {
    if (holds(".command.lock")) {
      FolderLock.forCommand(path).close();
    }
    if (holds(".lock")) {
      FolderLock.forCheckpoints(path).close();
    }
  }

  /** Renames the folder, so that the point can start afresh with nothing lost. */
  Path setAside() throws IOException {
    requireIdle();
    Path aside = path;
    for (int k = 1; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); k++) {
      aside = path.resolveSibling(path.getFileName() + ".other-" + k);
    }
    try {
      return Files.move(path, aside);
    } catch (IOException e) {
      throw new WriteFailure(aside, e);
    }
  }

  private boolean holds(String name) {
    return Files.exists(path.resolve(name));
  }

  private void write(String name, String text) throws IOException {
    try {
      Files.createDirectories(path);
    } catch (IOException e) {
      throw new WriteFailure(path, e);
    }
    FileWrites.replace(path.resolve(name), text);
  }
}
