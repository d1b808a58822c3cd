package org.sogtnn.workflows.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sogtnn.api.InputException;

/** A claim on a folder, which lasts until it is closed or the process ends. */
public final class FolderLock implements Closeable {
  /**
   * The lock files that this process holds. Closing any channel to a file releases all of the
   * process's locks on it, so a held file must not be opened again.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Creates the folder, and keeps other commands out from before training until after writing. */
  public static FolderLock forCommand(Path folder) throws IOException {
    return take(folder, ".command.lock");
  }

  /**
   * Takes the lock that the solver itself holds while it trains. A run that was started from Java
   * holds only this lock. Close it before starting the solver, which takes it anew.
   */
  public static FolderLock forCheckpoints(Path folder) throws IOException {
    return take(folder, ".lock");
  }

  private static FolderLock take(Path folder, String name) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file. Name a folder.");
    }
    try {
      Path file = Files.createDirectories(folder).toRealPath().resolve(name);
      if (HELD.add(file)) {
        FolderLock lock = open(file);
        if (lock.claim()) {
          return lock;
        }
      }
    } catch (IOException e) {
      throw new WriteFailure(folder, e);
    }
    throw new InputException(
        "Another run is writing to " + folder + ". Wait for it, or choose another folder.");
  }

  private static FolderLock open(Path file) throws IOException {
    try {
      return new FolderLock(
          file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    } catch (IOException e) {
      HELD.remove(file);
      throw e;
    }
  }

  private boolean claim() throws IOException {
    boolean claimed = false;
    try {
      claimed = channel.tryLock() != null;
      return claimed;
    } catch (OverlappingFileLockException e) {
      return false;
    } finally {
      if (!claimed) {
        close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
