package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.cli.output.Page.Plot;
import org.sogtnn.cli.output.Page.Series;

/** The page of one run. */
final class Report {
  private static final int MOST_POINTS = 1500;

  private Report() {}

  static String of(Outcome outcome) {
    Result result = outcome.result();
    QuantumSystem system = result.system();
    List<Progress> history = result.training().history();
    List<Progress> thinned =
        history.stream()
            .filter(step -> step.step() % (1 + history.size() / MOST_POINTS) == 0)
            .toList();
    double lowest = history.stream().mapToDouble(Progress::loss).min().orElse(0);
    List<Plot> plots = new ArrayList<>();
    plots.add(
        plot(
            "Convergence",
            "step",
            "loss above its lowest value (hartree)",
            true,
            thinned,
            Progress::step,
            step -> step.loss() - lowest));
    if (system.nuclei().size() > 1 || system.dimensions() == 1) {
      plots.add(
          curve(
              "Density along the axis",
              "distance from the centre (bohr)",
              "electron density (atomic units)",
              outcome.axial()));
    } else {
      plots.add(curve("Radial distribution", "r (bohr)", "electrons per bohr", outcome.radial()));
    }
    Map<Integer, Progress> lastAtRank = new TreeMap<>();
    history.forEach(step -> lastAtRank.put(step.rank(), step));
    plots.add(
        plot(
            "Energy against rank",
            "rank",
            "loss (hartree)",
            false,
            lastAtRank.values(),
            Progress::rank,
            Progress::loss));
    boolean penalised = history.stream().anyMatch(step -> step.antisymmetryError() > 0);
    plots.add(
        plot(
            penalised ? "Antisymmetry error" : "Antisymmetry error: none in this ansatz",
            "step",
            "1 + <T>",
            penalised,
            thinned,
            Progress::step,
            Progress::antisymmetryError));
    String text =
        String.join("\n", Summary.system(system))
            + "\n\n"
            + Summary.result(outcome)
            + "\n\nSettings\n"
            + result.settings().entrySet().stream()
                .map(entry -> "  " + entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining("\n"));
    String name = outcome.title().isBlank() ? "sogtnn" : outcome.title();
    return Page.of(
        name + ": " + Text.energy(result.energy(), result.integrationError()) + " hartree",
        text,
        plots);
  }

  private static Plot curve(String title, String xLabel, String yLabel, Outcome.Curve curve) {
    return new Plot(title, xLabel, yLabel, false, List.of(new Series(title, curve.x(), curve.y())));
  }

  private static Plot plot(
      String title,
      String xLabel,
      String yLabel,
      boolean logarithmic,
      Collection<Progress> steps,
      ToDoubleFunction<Progress> x,
      ToDoubleFunction<Progress> y) {
    return new Plot(
        title,
        xLabel,
        yLabel,
        logarithmic,
        List.of(
            new Series(
                title,
                steps.stream().mapToDouble(x).toArray(),
                steps.stream().mapToDouble(y).toArray())));
  }
}
