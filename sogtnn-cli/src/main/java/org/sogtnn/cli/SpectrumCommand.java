package org.sogtnn.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.Property;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Solves one system, and then the levels that it absorbs light into. */
@Command(
    name = "spectrum",
    description =
        "Finds the lowest dipole-allowed levels and their oscillator strengths. With --out, the report plots them.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SpectrumCommand extends SolveCommand {
  /** A checkpoint holds no properties, so this file keeps the number of levels for resuming. */
  private static final String NOTE = "spectrum-input.json";

  @Option(
      names = "--states",
      paramLabel = "K",
      description = "The number of levels. Default: 3, or as in the resumed run.")
  private @Nullable Integer states;

  @Override
  Map<String, String> given(Optional<Path> saved) {
    if (states == null) {
      // A folder of an earlier release has no note, but its result tells.
      states =
          saved
              .flatMap(
                  folder ->
                      statesIn(folder.resolve(NOTE))
                          .or(() -> statesIn(folder.resolve("result.json"))))
              .orElse(3);
    }
    Map<String, String> given = super.given(saved);
    given.put(Property.SPECTRUM.key(), String.valueOf(states));
    return given;
  }

  @Override
  void note(Path folder) throws IOException {
    FileWrites.replace(
        folder.resolve(NOTE),
        Json.text(Map.of("settings", Json.object().put("spectrum", states))) + "\n");
  }

  private static Optional<Integer> statesIn(Path file) {
    return Optional.of(Json.readOrEmpty(file).at("/settings/spectrum"))
        .filter(JsonNode::isInt)
        .map(JsonNode::asInt);
  }
}
