package org.sogtnn.workflows.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Result;
import org.sogtnn.api.Transition;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.FolderLock;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.PropertyJson;
import org.sogtnn.workflows.internal.Text;

/**
 * The files of one run. While it is open, no other command or program can write them.
 *
 * <pre>{@code
 * try (RunFolder folder = RunFolder.create(path, false)) {
 *   Result result = solver.solve(job.checkpoints(path));
 *   folder.write(new Outcome(result, List.of(), "helium"), Optional.empty());
 * }
 * }</pre>
 */
public final class RunFolder implements Closeable {
  private static final List<String> FILES =
      List.of(
          "result.json",
          "qcschema.json",
          "history.csv",
          "radial.csv",
          "spectrum.csv",
          "trajectory.xyz",
          "optimize.json",
          "density.cube",
          Fcidump.NAME,
          "report.html",
          "checkpoint.bin",
          "checkpoint.previous.bin",
          "checkpoint.tmp");

  /** Another number of threads or another back end changes an energy by less than this share. */
  private static final double SAME_ENERGY = 1e-11;

  /** The solver's warnings about a spectrum hold one of these phrases. */
  private static final Pattern OF_SPECTRUM =
      Pattern.compile("dipole-allowed|levels' errors|[Tt]he spectrum");

  private final Path path;
  private final FolderLock commandLock;

  private RunFolder(Path path) throws IOException {
    this.path = path;
    commandLock = FolderLock.forCommand(path);
  }

  /**
   * Takes a folder for a new run.
   *
   * @param overwrite whether to remove the files of a run that it holds, rather than refuse it
   */
  public static RunFolder create(Path path, boolean overwrite) throws IOException {
    var folder = new RunFolder(path);
    try {
      folder.clear(overwrite);
      return folder;
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Takes the folder of a run that is to be resumed or reopened, and leaves its files in place. */
  public static RunFolder open(Path path) throws IOException {
    return new RunFolder(path);
  }

  /** Returns where it lies. */
  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    commandLock.close();
  }

  /** Nothing is touched while any run trains here. */
  @SuppressWarnings("try") // The lock does its work by being open.
  private void clear(boolean overwrite) throws IOException {
    try (var lock = FolderLock.forCheckpoints(path)) {
      for (String name : FILES) {
        if (overwrite) {
          FileWrites.delete(path.resolve(name));
        } else if (Files.exists(path.resolve(name)) && !name.endsWith(".tmp")) {
          throw new InputException(
              path
                  + " already holds "
                  + name
                  + ". Use --resume to continue that run, --overwrite to replace it, or another folder.");
        }
      }
      FileWrites.delete(path.resolve("spectrum-input.json"));
    }
  }

  /** Writes the results, and a cube of the given size if asked. */
  public void write(Outcome outcome, Optional<Integer> cube) throws IOException {
    FileWrites.delete(path.resolve("density.cube"));
    FileWrites.delete(path.resolve(Fcidump.NAME));
    update(outcome, cube);
  }

  /**
   * Writes the results of a wavefunction that has not changed, so that an earlier cube still holds.
   */
  public void update(Outcome outcome, Optional<Integer> cube) throws IOException {
    // The cube can take long, so the other files are written first. They are written again
    // afterwards, since the cube may add a warning.
    writeResults(outcome);
    Fcidump.writeIfAsked(outcome.result(), path);
    if (cube.isPresent()) {
      Cube.write(outcome, cube.get(), path.resolve("density.cube"));
      writeResults(outcome);
    }
  }

  /**
   * Returns a reopened result, with what the files in its folder add to it: the title, and the
   * properties that it was not asked for again. They are taken only if they belong to the same
   * wavefunction.
   */
  public static Outcome completed(Path folder, Result reopened) {
    JsonNode stored = Json.readOrEmpty(folder.resolve("result.json"));
    boolean same =
        stored.path("steps").asInt(-1) == reopened.training().steps()
            && Math.abs(stored.path("energy").asDouble(Double.NaN) - reopened.energy())
                <= reopened.integrationError() + SAME_ENERGY * Math.abs(reopened.energy());
    String title =
        Json.readOrEmpty(folder.resolve("qcschema.json")).at("/molecule/comment").asText("");
    if (!same) {
      return new Outcome(reopened, List.of(), title);
    }
    List<String> earlier =
        stored
            .path("warnings")
            .valueStream()
            .map(JsonNode::asText)
            .filter(warning -> stillHolds(warning, reopened))
            .toList();
    var outcome =
        new Outcome(
            reopened.withProperties(reopened.properties().or(PropertyJson.read(stored))),
            earlier,
            title);
    return stored.get("optimization") instanceof ObjectNode course
        ? outcome.add("optimization", Json.map(course))
        : outcome;
  }

  /** Returns whether a stored warning is about something that reopening has not made anew. */
  private static boolean stillHolds(String warning, Result reopened) {
    boolean triedAgain =
        reopened.settings().keySet().stream()
            .anyMatch(key -> warning.startsWith("The " + key + " was not computed"));
    boolean ofOldSpectrum =
        reopened.properties().transitions().isPresent() && OF_SPECTRUM.matcher(warning).find();
    boolean ofCurve = warning.contains(Outcome.LACK_OF_TIME) && !warning.startsWith("The cube");
    return !(triedAgain || ofOldSpectrum || ofCurve || reopened.warnings().contains(warning));
  }

  private void writeResults(Outcome outcome) throws IOException {
    Result result = outcome.result();
    FileWrites.replace(path.resolve("result.json"), outcome.json() + "\n");
    if (result.system().dimensions() == 3
        && result.system().particles().isEmpty()
        && !result.system().nuclei().isEmpty()) {
      FileWrites.replace(
          path.resolve("qcschema.json"), Json.text(QcSchemaResult.of(outcome)) + "\n");
    }
    List<List<?>> history = new ArrayList<>();
    history.add(List.of("step", "rank", "loss", "antisymmetry_error", "seconds"));
    for (Progress step : result.training().history()) {
      history.add(
          List.<Number>of(
              step.step(), step.rank(), step.loss(), step.antisymmetryError(), step.seconds()));
    }
    FileWrites.replace(path.resolve("history.csv"), Text.csv(history));
    FileWrites.replace(
        path.resolve("radial.csv"),
        Text.csv(outcome.radial().rows("r_bohr", "electrons_per_bohr")));
    writeSpectrum(result.properties().transitions().orElse(List.of()));
    // The command line's report would now tell of an earlier result.
    FileWrites.delete(path.resolve("report.html"));
  }

  private void writeSpectrum(List<Transition> transitions) throws IOException {
    List<ObjectNode> lines = transitions.stream().map(PropertyJson::write).toList();
    if (lines.isEmpty()) {
      FileWrites.delete(path.resolve("spectrum.csv"));
      return;
    }
    Stream<List<String>> rows =
        lines.stream().map(line -> line.valueStream().map(cell -> cell.asText("")).toList());
    List<String> headings = lines.get(0).propertyStream().map(Map.Entry::getKey).toList();
    FileWrites.replace(
        path.resolve("spectrum.csv"), Text.csv(Stream.concat(Stream.of(headings), rows).toList()));
  }
}
