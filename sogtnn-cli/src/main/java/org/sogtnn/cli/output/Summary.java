package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.Components;
import org.sogtnn.api.Contract;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Observables;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.api.StopReason;
import org.sogtnn.cli.input.Unit;

/** Results in words, for a terminal or a page. */
public final class Summary {
  private Summary() {}

  /** Returns the system as understood, with its geometry in both units. */
  public static List<String> system(QuantumSystem system) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "%d electron(s), %d up and %d down; charge %d, multiplicity %d; %d dimension(s)%s",
            system.electrons(),
            system.spinUp(),
            system.spinDown(),
            system.charge(),
            system.multiplicity(),
            system.dimensions(),
            system.trap().isEmpty() ? "" : "; trap " + system.trap()));
    for (Nucleus nucleus : system.nuclei()) {
      lines.add(
          Text.format(
              "  %-2s%s bohr %s angstrom",
              nucleus.symbol(),
              position(nucleus, system, Unit.BOHR),
              position(nucleus, system, Unit.ANGSTROM)));
    }
    return lines;
  }

  /** Returns what a run would do. */
  public static String dryRun(Run run, List<String> warnings) {
    List<String> lines = system(run.system());
    lines.add(row("nuclear repulsion", Text.format("%.9f", run.nuclearRepulsion())));
    run.settings().forEach((key, value) -> lines.add(row(key, value.toString())));
    lines.add(row("memory", "about " + (run.memoryBytes() >> 20) + " MB"));
    return withWarnings(lines, warnings);
  }

  /** Returns the result. */
  public static String result(Outcome outcome) {
    Result result = outcome.result();
    Components parts = result.components();
    DoubleFunction<String> digits = value -> Text.energy(value, result.integrationError());
    Result.Training training = result.training();
    List<String> lines = new ArrayList<>();
    lines.add(row("energy", digits.apply(result.energy()) + " hartree, an upper bound"));
    lines.add(row("integration error", Text.format("%.1e hartree", result.integrationError())));
    lines.add(row("", "This is not the distance from the exact energy, which"));
    lines.add(row("", "is usually far larger and shrinks as the rank grows."));
    lines.add(row("  kinetic", digits.apply(parts.kinetic())));
    lines.add(row("  electron-nuclear", digits.apply(parts.electronNuclear())));
    lines.add(row("  electron-electron", digits.apply(parts.electronElectron())));
    if (result.system().nuclei().size() > 1) {
      lines.add(row("  nuclear-nuclear", digits.apply(parts.nuclearNuclear())));
    }
    if (!result.system().trap().isEmpty()) {
      lines.add(row("  trap", digits.apply(parts.external())));
    }
    lines.add(row("virial ratio", Text.format("%.5f", parts.virialRatio())));
    lines.add(row("<S^2>", Text.format("%.5f", Math.abs(result.spinSquared()))));
    if (result.diagnostics().containsKey("raw_energy")) {
      lines.add(row("antisymmetry error", Text.format("%.1e", result.antisymmetryError())));
      lines.add(
          row(
              "raw energy",
              digits.apply(result.diagnostics().getOrDefault("raw_energy", Double.NaN))
                  + ", no bound"));
      lines.add(
          row(
              "penalised energy",
              digits.apply(result.diagnostics().getOrDefault("penalised_energy", Double.NaN))));
    }
    Observables means = result.observables();
    lines.add(
        row(
            "<r>, <r^2>, <r12>",
            Text.format(
                "%.5f, %.5f, %.5f",
                means.meanRadius(), means.meanSquareRadius(), means.meanSeparation())));
    if (means.dipole().length() > 1e-9) {
      lines.add(
          row(
              "dipole",
              Text.format(
                  "%.5f %.5f %.5f", means.dipole().x(), means.dipole().y(), means.dipole().z())));
    }
    String sector =
        result.settings().get("derived") instanceof Map<?, ?> derived
                && derived.containsKey("sector")
            ? ", symmetry " + derived.get("sector")
            : "";
    lines.add(
        row(
            "ansatz",
            pluginName(result.settings(), Contract.ANSATZ) + ", rank " + training.rank() + sector));
    lines.add(
        row(
            "run",
            Text.format(
                "%d steps, %.1f s on %s (%s)",
                training.steps(),
                training.seconds(),
                result.backend().name(),
                result.backend().description())));
    lines.add(row("stopped", reason(training.stoppedBy())));
    return withWarnings(lines, outcome.warnings());
  }

  static String pluginName(Map<String, Object> settings, Contract contract) {
    return settings.get(contract.key()) instanceof Map<?, ?> plugin
        ? String.valueOf(plugin.get("name"))
        : "none";
  }

  private static String reason(StopReason reason) {
    return switch (reason) {
      case CONVERGED -> "converged at this rank";
      case STALLED -> "the optimiser found no further descent";
      case STEPS -> "at the end of its steps";
      case TIME_LIMIT -> "at the time limit";
      case CANCELLED -> "on request";
    };
  }

  private static String position(Nucleus nucleus, QuantumSystem system, Unit unit) {
    return IntStream.range(0, system.dimensions())
        .mapToObj(
            axis -> Text.format(" %10.6f", nucleus.position().get(axis) / unit.inBohr() + 0.0))
        .collect(Collectors.joining());
  }

  private static String row(String label, String value) {
    return Text.format("%-20s %s", label, value);
  }

  private static String withWarnings(List<String> lines, List<String> warnings) {
    return Stream.concat(lines.stream(), warnings.stream().map(warning -> "Warning: " + warning))
        .map(Text::printable)
        .collect(Collectors.joining(System.lineSeparator()));
  }
}
