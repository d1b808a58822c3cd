package org.sogtnn.runtime;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;

/**
 * The two newest checkpoints of a run. A new one is written and synced beside them before any
 * rename, so that a crash or a full disk at any moment leaves a good one.
 */
final class CheckpointFolder {
  private static final Logger LOG = LoggerFactory.getLogger(CheckpointFolder.class);

  /** Closing any channel to a file ends all of a process's locks on it, so none opens it twice. */
  private static final Map<Path, FileChannel> LOCKS = new HashMap<>();

  private final Path folder;
  private final Path newest;
  private final Path previous;
  private final List<String> warnings = new ArrayList<>();
  private boolean newestIsSound;

  /** The newest checkpoint as this run last saw it, to notice another run's work since. */
  private String seen;

  CheckpointFolder(Path folder) {
    this.folder = folder;
    newest = folder.resolve("checkpoint.bin");
    previous = folder.resolve("checkpoint.previous.bin");
    seen = fingerprint();
  }

  boolean holdsRun() {
    return Files.exists(newest) || Files.exists(previous);
  }

  /** Returns what went wrong without being fatal. */
  List<String> warnings() {
    return warnings;
  }

  Checkpoint load() {
    if (!holdsRun()) {
      throw new InputException(folder + " holds no checkpoint to resume.");
    }
    List<String> faults = new ArrayList<>();
    for (Path file : Stream.of(newest, previous).filter(Files::exists).toList()) {
      try {
        Checkpoint checkpoint = Checkpoint.read(Files.readAllBytes(file));
        newestIsSound = file.equals(newest);
        faults.forEach(
            fault -> warnings.add(fault + " The run resumed from the checkpoint before it."));
        return checkpoint;
      } catch (IOException e) {
        faults.add(file + " is damaged: " + e.getMessage() + ".");
      }
    }
    throw new InputException(String.join(" ", faults) + " Start the run afresh.");
  }

  /** Saves a checkpoint. A failure is recorded, and does not end the run. */
  void save(Checkpoint checkpoint) {
    Path draft = folder.resolve("checkpoint.tmp");
    try {
      try (var file = new FileOutputStream(draft.toFile());
          var out = new BufferedOutputStream(file)) {
        checkpoint.write(out);
        out.flush();
        file.getFD().sync();
      }
      if (newestIsSound) {
        Files.move(newest, previous, StandardCopyOption.ATOMIC_MOVE);
        newestIsSound = false;
      }
      Files.move(draft, newest, StandardCopyOption.ATOMIC_MOVE);
      newestIsSound = true;
    } catch (IOException e) {
      discard(draft);
      String warning =
          "A checkpoint could not be written to "
              + folder
              + ": "
              + e.getMessage()
              + ". Earlier ones are intact.";
      if (!warnings.contains(warning)) {
        warnings.add(warning);
        LOG.warn(warning);
      }
    }
    seen = fingerprint();
  }

  private String fingerprint() {
    try {
      BasicFileAttributes file = Files.readAttributes(newest, BasicFileAttributes.class);
      return file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
    } catch (IOException absent) {
      return "none";
    }
  }

  private static void discard(Path draft) {
    try {
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      LOG.debug("The draft stays, and the next save replaces it", e);
    }
  }

  /** Creates the folder and claims it until the channel is closed or the process ends. */
  FileChannel lock() {
    synchronized (LOCKS) {
      try {
        Path file = Files.createDirectories(folder).toRealPath().resolve(".lock");
        LOCKS.values().removeIf(held -> !held.isOpen());
        if (LOCKS.containsKey(file)) {
          throw busy();
        }
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!claim(channel)) {
          channel.close();
          throw busy();
        }
        if (!seen.equals(fingerprint())) {
          channel.close();
          throw new InputException(
              "Another run has saved to "
                  + folder
                  + " since this one read it. Start this one again.");
        }
        LOCKS.put(file, channel);
        return channel;
      } catch (IOException e) {
        throw new InputException("Cannot write to " + folder + ": " + e + ".", e);
      }
    }
  }

  private InputException busy() {
    return new InputException(
        "Another run is writing to " + folder + ". Wait for it, or choose another folder.");
  }

  private static boolean claim(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
