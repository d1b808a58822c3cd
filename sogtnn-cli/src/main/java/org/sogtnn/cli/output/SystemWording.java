package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.workflows.internal.Json;

/** What a system holds besides its nuclei and trap, in words. */
record SystemWording(QuantumSystem system) {
  /**
   * Returns a row for each species other than ordinary electrons, each external potential, and the
   * field.
   */
  List<Row> extras() {
    List<Row> rows = new ArrayList<>();
    for (Species kind : system.particles()) {
      String statistics =
          kind.boson() ? "bosons" : "fermions of multiplicity " + kind.multiplicity();
      rows.add(
          new Row(
              kind.count() + " " + kind.name(),
              "mass "
                  + kind.mass()
                  + ", charge "
                  + kind.charge()
                  + (kind.count() > 1 ? "; " + statistics : "")));
    }
    system.externals().forEach(choice -> rows.add(new Row("external", choice.toString())));
    if (system.field().length() > 0) {
      rows.add(
          new Row(
              "field",
              Wording.setting(Json.coordinates(system.field()).subList(0, system.dimensions()))));
    }
    return rows;
  }

  /** Returns what moves, in the plural. */
  String moving() {
    return system.particles().isEmpty() ? "electrons" : "particles";
  }

  /** Returns the point from which radii are measured. */
  String centre() {
    return system
        .reference()
        .map(kind -> (kind.count() > 1 ? "one particle " : "the particle ") + kind.name())
        .orElse(
            !system.trap().isEmpty()
                ? "the trap's centre"
                : system.externals().isEmpty() ? "the centre of nuclear charge" : "the origin");
  }

  /** Returns a short name. */
  String name() {
    Stream<String> nuclei = system.nuclei().stream().map(Nucleus::symbol);
    Stream<String> particles =
        system.particles().stream()
            .map(kind -> (kind.count() > 1 ? kind.count() + " " : "") + kind.name());
    String name =
        Stream.concat(nuclei, particles)
            .collect(Collectors.joining(system.particles().isEmpty() ? " " : "; "));
    return name.isEmpty()
        ? system.electrons()
            + (system.electrons() == 1 ? " electron" : " electrons")
            + (system.externals().isEmpty() ? " in a trap" : " in a potential")
        : name;
  }
}
