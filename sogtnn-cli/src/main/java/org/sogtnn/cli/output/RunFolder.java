package org.sogtnn.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Result;
import org.sogtnn.api.Transition;

/** The files of one run. */
public record RunFolder(Path path) {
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
          "report.html",
          "checkpoint.bin",
          "checkpoint.previous.bin",
          "checkpoint.tmp");

  /** Another number of threads or another back end changes an energy by less than this share. */
  private static final double SAME_ENERGY = 1e-11;

  /**
   * Refuses a folder that holds a run, unless asked to remove that run's files. Nothing is touched
   * while any run trains there.
   */
  @SuppressWarnings("try") // The lock does its work by being open.
  public void claim(boolean overwrite) throws IOException {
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
    }
  }

  /** Writes the results, and a cube of the given size if asked. */
  public void write(Outcome outcome, Optional<Integer> cube) throws IOException {
    FileWrites.delete(path.resolve("density.cube"));
    update(outcome, cube);
  }

  /**
   * Writes the results of a wavefunction that has not changed, so that an earlier cube still holds.
   */
  public void update(Outcome outcome, Optional<Integer> cube) throws IOException {
    // The cube can take long, so the other files are written first. They are written again
    // afterwards, since the cube may add a warning.
    writeResults(outcome);
    if (cube.isPresent()) {
      FileWrites.replace(path.resolve("density.cube"), Cube.of(outcome, cube.get()));
      writeResults(outcome);
    }
  }

  /**
   * Returns a reopened result, with what the files here add to it: the title, and the properties
   * that it was not asked for again. They are taken only if they belong to the same wavefunction.
   */
  public Outcome completed(Result reopened) {
    JsonNode stored = read("result.json");
    boolean same =
        stored.path("steps").asInt(-1) == reopened.training().steps()
            && Math.abs(stored.path("energy").asDouble(Double.NaN) - reopened.energy())
                <= reopened.integrationError() + SAME_ENERGY * Math.abs(reopened.energy());
    String title = read("qcschema.json").at("/molecule/comment").asText("");
    if (!same) {
      return new Outcome(reopened, List.of(), title);
    }
    List<String> earlier =
        stored
            .path("warnings")
            .valueStream()
            .map(JsonNode::asText)
            .filter(
                warning ->
                    !reopened.warnings().contains(warning)
                        && reopened.settings().keySet().stream()
                            .noneMatch(
                                key -> warning.startsWith("The " + key + " was not computed")))
            .toList();
    var outcome =
        new Outcome(
            reopened.withProperties(reopened.properties().or(PropertyJson.read(stored))),
            earlier,
            title);
    return stored.get("optimization") instanceof ObjectNode course
        ? outcome.with("optimization", course)
        : outcome;
  }

  /** A run that was killed, or started from Java, has no such file. */
  private JsonNode read(String name) {
    try {
      return Json.read(Files.readString(path.resolve(name)));
    } catch (IOException absentOrDamaged) {
      return Json.object();
    }
  }

  /** Writes only a cube of the given size, and returns the warnings about it. */
  public List<String> writeCube(Result result, int points) throws IOException {
    var outcome = new Outcome(result, List.of(), "");
    FileWrites.replace(path.resolve("density.cube"), Cube.of(outcome, points));
    return outcome.warnings().stream().filter(text -> !result.warnings().contains(text)).toList();
  }

  private void writeResults(Outcome outcome) throws IOException {
    Result result = outcome.result();
    FileWrites.replace(path.resolve("result.json"), Json.text(ResultJson.of(outcome)) + "\n");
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
    FileWrites.replace(path.resolve("report.html"), Report.of(outcome));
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
