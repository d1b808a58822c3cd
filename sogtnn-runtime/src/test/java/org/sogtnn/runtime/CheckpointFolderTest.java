package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sogtnn.api.InputException;

class CheckpointFolderTest {
  @TempDir Path folder;

  /** Linux lists the locks that other processes would meet. */
  @Test
  void aRefusedRunInTheSameProcessLeavesTheLockInForce() throws IOException {
    Path locks = Path.of("/proc/locks");
    Assumptions.assumeTrue(Files.isReadable(locks), "this system does not list its locks");
    try (FileChannel held = new CheckpointFolder(folder).lock()) {
      assertThrows(InputException.class, () -> new CheckpointFolder(folder).lock());
      Object inode = Files.getAttribute(folder.resolve(".lock"), "unix:ino");
      assertTrue(held.isOpen() && Files.readString(locks).contains(":" + inode + " "));
    }
    new CheckpointFolder(folder).lock().close();
  }

  @Test
  void aRunThatHasFallenBehindDoesNotOverwriteNewerWork() throws IOException {
    Files.writeString(folder.resolve("checkpoint.bin"), "early");
    var behind = new CheckpointFolder(folder);
    Files.writeString(folder.resolve("checkpoint.bin"), "much later");
    assertTrue(assertThrows(InputException.class, behind::lock).getMessage().contains("since"));
  }
}
