package org.sogtnn.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.sogtnn.api.Choice;
import org.sogtnn.api.Components;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.api.Species;
import org.sogtnn.cli.input.Unit;

/** The JSON of a result and of a dry run. Scripts rely on its keys. */
public final class ResultJson {
  private ResultJson() {}

  /** Returns a result's keys. */
  public static ObjectNode of(Outcome outcome) {
    Result result = outcome.result();
    Components parts = result.components();
    Result.Training training = result.training();
    return Json.object()
        .put("energy", result.energy())
        .put("integration_error", result.integrationError())
        .putPOJO("components", components(parts))
        .put("virial_ratio", parts.virialRatio())
        .put("spin_squared", result.spinSquared())
        .put("antisymmetry_error", result.antisymmetryError())
        .put("rank", training.rank())
        .put("steps", training.steps())
        .put("seconds", training.seconds())
        .put("seconds_per_step", training.secondsPerStep())
        .put("stopped_by", training.stoppedBy().name().toLowerCase(Locale.ROOT))
        .put("backend", result.backend().name())
        .put("device", result.backend().description())
        .putPOJO("warnings", outcome.warnings())
        .putPOJO("diagnostics", result.diagnostics())
        .putPOJO("settings", result.settings())
        .putPOJO("system", system(result.system(), parts.nuclearNuclear()))
        .put("estimated_error", Json.numberOrNull(result.estimatedError().hartree()))
        .putPOJO("estimated_error_parts", result.estimatedError().parts())
        .put("estimated_error_reason", result.estimatedError().explanation())
        .<ObjectNode>setAll(PropertyJson.write(result.properties()))
        .<ObjectNode>setAll(outcome.ofCommand())
        .putPOJO("observables", observables(result.observables(), outcome.radial()));
  }

  /** Returns a dry run's keys. */
  public static ObjectNode dryRun(Run run, List<String> warnings) {
    return Json.object()
        .putPOJO("system", system(run.system(), run.nuclearRepulsion()))
        .putPOJO("settings", run.settings())
        .put("memory_bytes", run.memoryBytes())
        .putPOJO("warnings", warnings);
  }

  private static ObjectNode components(Components parts) {
    return Json.object()
        .put("kinetic", parts.kinetic())
        .put("electron_nuclear", parts.electronNuclear())
        .put("electron_electron", parts.electronElectron())
        .put("nuclear_nuclear", parts.nuclearNuclear())
        .put("external", parts.external());
  }

  private static ObjectNode observables(Observables means, Outcome.Curve radial) {
    return Json.object()
        .put("mean_r", means.meanRadius())
        .put("mean_r2", means.meanSquareRadius())
        .put("mean_r12", means.meanSeparation())
        .putPOJO("dipole", coordinates(means.dipole()))
        .putPOJO(
            "mean_distances",
            means.distances().stream()
                .map(
                    one ->
                        Json.object()
                            .putPOJO("between", List.of(one.first(), one.second()))
                            .put("value", one.bohr()))
                .toList())
        .set(
            "radial_distribution",
            Json.object().putPOJO("r", radial.x()).putPOJO("value", radial.y()));
  }

  private static ObjectNode system(QuantumSystem system, double repulsion) {
    ObjectNode json =
        Json.object()
            .put("electrons", system.electrons())
            .put("charge", system.charge())
            .put("multiplicity", system.multiplicity())
            .put("nuclear_repulsion", repulsion)
            .put("dimensions", system.dimensions())
            .putPOJO("trap", system.trap())
            .putPOJO("field", coordinates(system.field()))
            .putPOJO("external", system.externals().stream().map(Choice::toString).toList());
    if (system.netCharge() != system.charge()) {
      json.put("charge", system.netCharge());
    }
    ArrayNode particles = json.putArray("particles");
    for (Species kind : system.particles()) {
      particles
          .addObject()
          .put("name", kind.name())
          .put("count", kind.count())
          .put("mass", kind.mass())
          .put("charge", kind.charge())
          .put("statistics", kind.boson() ? "boson" : "fermion")
          .put("multiplicity", kind.multiplicity());
    }
    ArrayNode nuclei = json.putArray("nuclei");
    for (Nucleus nucleus : system.nuclei()) {
      Point inAngstrom = nucleus.position().times(1 / Unit.ANGSTROM.inBohr());
      nuclei
          .addObject()
          .put("symbol", nucleus.symbol())
          .put("charge", nucleus.charge())
          .putPOJO("position", coordinates(nucleus.position()).subList(0, system.dimensions()))
          .putPOJO("position_angstrom", coordinates(inAngstrom).subList(0, system.dimensions()));
    }
    return json;
  }

  /** Adding zero turns -0.0 into 0.0. */
  static List<Double> coordinates(Point point) {
    return List.of(point.x() + 0.0, point.y() + 0.0, point.z() + 0.0);
  }
}
