package org.sogtnn.workflows.geometry;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sogtnn.workflows.internal.FileWrites;

/** A temporary folder for checkpoints that the user has not asked to keep. */
record ScratchFolder(Path path) implements Closeable {
  /** Creates one. */
  static ScratchFolder create() throws IOException {
    return new ScratchFolder(Files.createTempDirectory("sogtnn"));
  }

  @Override
  public void close() throws IOException {
    FileWrites.deleteFolder(path);
  }
}
