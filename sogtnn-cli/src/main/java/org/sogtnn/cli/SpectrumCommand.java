package org.sogtnn.cli;

import java.util.Map;
import org.sogtnn.api.Property;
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
  @Option(names = "--states", paramLabel = "K", description = "The number of levels. Default: 3.")
  private int states = 3;

  @Override
  Map<String, String> given() {
    Map<String, String> given = super.given();
    given.put(Property.SPECTRUM.key(), String.valueOf(states));
    return given;
  }
}
