package org.sogtnn.cli.output;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sogtnn.api.Contract;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

/** The page of one run. It answers a reader's questions in the order in which they come up. */
final class Report {
  /** As many decimals of a position as the terminal's echo of the system has. */
  private static final int POSITION_DECIMALS = 6;

  private Report() {}

  static String of(Outcome outcome) {
    Result result = outcome.result();
    var words = new Wording(result);
    String name = outcome.title().isBlank() ? name(result.system()) : outcome.title();
    List<Html> body = new ArrayList<>();
    body.add(Html.text("h1", name));
    body.add(Html.section("What was solved", "half", problem(result, words)));
    body.add(Html.section("Energy", "half", energy(words)));
    if (!outcome.warnings().isEmpty()) {
      List<Html> items = outcome.warnings().stream().map(text -> Html.text("li", text)).toList();
      body.add(Html.section("Warnings", "warnings", List.of(Html.element("ul", "", items))));
    }
    body.add(Html.section("Convergence", "", new ConvergencePlots(result).pieces()));
    body.add(Html.section("Density", "", List.of(DensityPlots.of(outcome))));
    body.add(
        Html.section(
            "Components (hartree)", "half", List.of(Html.rows("numbers", words.components()))));
    body.add(
        Html.section(
            "Properties (atomic units)", "half", List.of(Html.rows("", words.properties()))));
    body.add(Html.section("Settings", "half", List.of(Html.rows("", settings(result)))));
    body.add(Html.section("Provenance", "half", List.of(Html.rows("", provenance(result, words)))));
    return Page.of(name + ": " + words.energy() + " hartree", body);
  }

  private static String name(QuantumSystem system) {
    return system.nuclei().isEmpty()
        ? system.electrons() + (system.electrons() == 1 ? " electron" : " electrons") + " in a trap"
        : system.nuclei().stream().map(Nucleus::symbol).collect(Collectors.joining(" "));
  }

  private static List<Html> problem(Result result, Wording words) {
    QuantumSystem system = result.system();
    List<Row> rows = new ArrayList<>();
    rows.add(
        new Row(
            "electrons",
            Text.format(
                "%d (%d up, %d down); charge %d, multiplicity %d",
                system.electrons(),
                system.spinUp(),
                system.spinDown(),
                system.charge(),
                system.multiplicity())));
    rows.add(new Row("dimensions", String.valueOf(system.dimensions())));
    if (!system.trap().isEmpty()) {
      rows.add(
          new Row(
              "trap frequencies",
              system.trap().stream().map(String::valueOf).collect(Collectors.joining(", "))));
    }
    if (result.settings().get(Contract.INTERACTION.key()) instanceof Map<?, ?> interaction) {
      rows.add(new Row("interaction", setting(interaction)));
    }
    rows.addAll(words.method());
    return system.nuclei().isEmpty()
        ? List.of(Html.rows("", rows))
        : List.of(Html.rows("", rows), geometry(system));
  }

  private static Html geometry(QuantumSystem system) {
    List<String> headings = List.of("nucleus", "x (bohr)", "y (bohr)", "z (bohr)");
    List<List<String>> rows = new ArrayList<>();
    for (Nucleus nucleus : system.nuclei()) {
      List<String> row = new ArrayList<>(List.of(nucleus.symbol()));
      for (int axis = 0; axis < system.dimensions(); axis++) {
        row.add(
            Text.rounded(nucleus.position().get(axis), POSITION_DECIMALS, RoundingMode.HALF_EVEN));
      }
      rows.add(row);
    }
    return Html.columns(headings.subList(0, 1 + system.dimensions()), rows);
  }

  private static List<Html> energy(Wording words) {
    List<Row> rows = new ArrayList<>(words.errors());
    rows.add(words.stop());
    return List.of(
        Html.element(
            "p",
            "energy",
            List.of(
                Html.text("strong", words.energy()), Html.text("span", "hartree, an upper bound"))),
        Html.rows("", rows));
  }

  private static List<Row> settings(Result result) {
    return result.settings().entrySet().stream()
        .filter(entry -> !entry.getKey().equals("versions") && !entry.getKey().equals("derived"))
        .map(entry -> new Row(entry.getKey(), setting(entry.getValue())))
        .toList();
  }

  /** Returns the run, the versions, and what the ansatz chose for itself. */
  private static List<Row> provenance(Result result, Wording words) {
    List<Row> rows = new ArrayList<>(List.of(words.run()));
    for (String group : List.of("versions", "derived")) {
      if (result.settings().get(group) instanceof Map<?, ?> entries) {
        entries.forEach((key, value) -> rows.add(new Row(key.toString(), setting(value))));
      }
    }
    return rows.stream().filter(row -> !row.value().isEmpty()).toList();
  }

  /** Returns a value as text. A plugin reads as its name, followed by its options. */
  private static String setting(Object value) {
    if (!(value instanceof Map<?, ?> map)) {
      return value.toString();
    }
    if (map.get("name") instanceof String name && map.get("options") instanceof Map<?, ?> options) {
      return options.isEmpty() ? name : name + " (" + setting(options) + ")";
    }
    return map.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + setting(entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
