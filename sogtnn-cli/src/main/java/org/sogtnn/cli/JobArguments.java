package org.sogtnn.cli;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that describe a job. They stay text, so that a scan can fill in its values. */
@SuppressWarnings({
  "NullAway.Init",
  "UnusedVariable"
}) // picocli fills the fields; given() reads them.
final class JobArguments {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "SYSTEM",
      description =
          "An element or ion (He, Li+, Be2+), a geometry (\"H 0 0 0; H 0 0 1.4\"), or an XYZ or QCSchema file.")
  private @Nullable String system;

  @Option(names = "--charge", paramLabel = "Q", description = "Net charge.")
  private String charge;

  @Option(
      names = "--multiplicity",
      paramLabel = "M",
      description = "2S + 1. Default: the lowest possible.")
  private String multiplicity;

  @Option(
      names = "--units",
      paramLabel = "bohr|angstrom",
      description = "Of an inline geometry; required for several atoms.")
  private String units;

  @Option(
      names = "--frame",
      paramLabel = "N",
      description = "The frame of a file that has several, from 1.")
  private String frame;

  @Option(names = "--dimensions", paramLabel = "D", description = "1, 2 or 3. Default: 3.")
  private String dimensions;

  @Option(
      names = "--trap",
      paramLabel = "OMEGA[,...]",
      description = "A harmonic trap: one frequency, or one for each axis.")
  private String trap;

  @Option(names = "--electrons", paramLabel = "N", description = "The number of electrons.")
  private String electrons;

  @Option(
      names = "--ansatz",
      paramLabel = "NAME[:key=value,...]",
      description = "Default: hard. See the plugins command.")
  private String ansatz;

  @Option(names = "--interaction", paramLabel = "NAME[:...]", description = "Default: sog.")
  private String interaction;

  @Option(names = "--quadrature", paramLabel = "NAME[:...]", description = "Default: mapped.")
  private String quadrature;

  @Option(names = "--optimizer", paramLabel = "NAME[:...]", description = "Default: lbfgs.")
  private String optimizer;

  @Option(names = "--backend", paramLabel = "NAME[:...]", description = "Default: cpu.")
  private String backend;

  @Option(names = "--rank", paramLabel = "P", description = "The number of terms to grow to.")
  private String rank;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Stop after this many steps of this call.")
  private String steps;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Pace the run to end by then. Without --rank, grow as far as time allows.")
  private String timeLimit;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Relative integration error. Default: 1e-7.")
  private String tolerance;

  @Option(
      names = "--accuracy",
      paramLabel = "E",
      description =
          "Run until the estimated error is under E hartree. Picks the method unless --ansatz is given.")
  private String accuracy;

  @Option(
      names = "--symmetry",
      paramLabel = "auto|none|eeo",
      description = "Find the lowest sector, project on none, or name one as the output does.")
  private String symmetry;

  @Option(
      names = "--state",
      paramLabel = "K",
      description = "The K-th state of that spin and symmetry. Default: 0.")
  private String state;

  @Option(
      names = "--preset",
      paramLabel = "paper",
      description = "Take unset settings from the paper.")
  private String preset;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
  private String seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  private String threads;

  /** Returns the arguments that were given, by their names without dashes. */
  Map<String, String> given() {
    Map<String, String> given = new TreeMap<>();
    for (OptionSpec option : spec.options()) {
      if (option.getValue() instanceof String value) {
        given.put(option.longestName().substring(2), value);
      }
    }
    if (system != null) {
      given.put("system", system);
    }
    return given;
  }
}
