package org.sogtnn.cli.output;

import com.fasterxml.jackson.databind.node.NullNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sogtnn.api.Components;
import org.sogtnn.api.Contract;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.input.Unit;

/** The JSON of a result and of a dry run. Scripts rely on its keys. */
public final class ResultJson {
  private ResultJson() {}

  /** Returns a result's keys. */
  public static Map<String, Object> of(Outcome outcome) {
    Result result = outcome.result();
    Components parts = result.components();
    Observables observables = result.observables();
    Result.Training training = result.training();
    Map<String, Object> json =
        Json.object(
            "energy", result.energy(),
            "integration_error", result.integrationError(),
            "components",
                Json.object(
                    "kinetic", parts.kinetic(),
                    "electron_nuclear", parts.electronNuclear(),
                    "electron_electron", parts.electronElectron(),
                    "nuclear_nuclear", parts.nuclearNuclear(),
                    "external", parts.external()),
            "virial_ratio", parts.virialRatio(),
            "spin_squared", result.spinSquared(),
            "antisymmetry_error", result.antisymmetryError(),
            "rank", training.rank(),
            "steps", training.steps(),
            "seconds", training.seconds(),
            "seconds_per_step", training.secondsPerStep(),
            "stopped_by", training.stoppedBy().name().toLowerCase(Locale.ROOT),
            "backend", result.backend().name(),
            "device", result.backend().description(),
            "warnings", outcome.warnings(),
            "diagnostics", result.diagnostics(),
            "settings", result.settings(),
            "system", system(result.system(), parts.nuclearNuclear()));
    putEstimate(json, result.estimatedError());
    json.put(
        "observables",
        Json.object(
            "mean_r", observables.meanRadius(),
            "mean_r2", observables.meanSquareRadius(),
            "mean_r12", observables.meanSeparation(),
            "dipole", coordinates(observables.dipole()),
            "radial_distribution",
                Json.object("r", outcome.radial().x(), "value", outcome.radial().y())));
    return json;
  }

  private static void putEstimate(Map<String, Object> json, ErrorEstimate estimate) {
    json.put("estimated_error", hartreeOrNull(estimate));
    json.put("estimated_error_parts", estimate.parts());
    json.put("estimated_error_reason", estimate.explanation());
  }

  private static Object hartreeOrNull(ErrorEstimate estimate) {
    return estimate.hartree().isPresent()
        ? estimate.hartree().getAsDouble()
        : NullNode.getInstance();
  }

  /** Returns a dry run's keys. */
  public static Map<String, Object> dryRun(Run run, List<String> warnings) {
    return Json.object(
        "system", system(run.system(), run.nuclearRepulsion()),
        "settings", run.settings(),
        "memory_bytes", run.memoryBytes(),
        "warnings", warnings);
  }

  /** Returns the result as a QCSchema AtomicResult. Only molecules in three dimensions have one. */
  static Map<String, Object> qcSchema(Outcome outcome) {
    Result result = outcome.result();
    QuantumSystem system = result.system();
    Map<String, Object> provenance =
        Json.object("creator", "sogtnn", "version", Solver.version(), "routine", "sogtnn solve");
    return Json.object(
        "schema_name", "qcschema_output",
        "schema_version", 1,
        "molecule",
            Json.object(
                "schema_name",
                "qcschema_molecule",
                "schema_version",
                2,
                "symbols",
                system.nuclei().stream().map(Nucleus::symbol).toList(),
                "geometry",
                system.nuclei().stream()
                    .flatMap(nucleus -> coordinates(nucleus.position()).stream())
                    .toList(),
                "molecular_charge",
                (double) system.charge(),
                "molecular_multiplicity",
                system.multiplicity(),
                "comment",
                outcome.title(),
                "fix_com",
                true,
                "fix_orientation",
                true),
        "driver", "energy",
        "model",
            Json.object(
                "method", "sogtnn-" + Summary.pluginName(result.settings(), Contract.ANSATZ)),
        "keywords", result.settings(),
        "properties",
            Json.object(
                "return_energy", result.energy(),
                "nuclear_repulsion_energy", result.components().nuclearNuclear(),
                "calcinfo_natom", system.nuclei().size(),
                "calcinfo_nalpha", system.spinUp(),
                "calcinfo_nbeta", system.spinDown()),
        "return_result", result.energy(),
        "success", true,
        "provenance", provenance,
        "extras",
            Json.object(
                "integration_error",
                result.integrationError(),
                "estimated_error",
                hartreeOrNull(result.estimatedError()),
                "trap",
                system.trap(),
                "warnings",
                outcome.warnings()));
  }

  private static Map<String, Object> system(QuantumSystem system, double repulsion) {
    return Json.object(
        "electrons", system.electrons(),
        "charge", system.charge(),
        "multiplicity", system.multiplicity(),
        "nuclear_repulsion", repulsion,
        "dimensions", system.dimensions(),
        "trap", system.trap(),
        "nuclei",
            system.nuclei().stream()
                .map(
                    nucleus ->
                        Json.object(
                            "symbol", nucleus.symbol(),
                            "charge", nucleus.charge(),
                            "position",
                                coordinates(nucleus.position()).subList(0, system.dimensions()),
                            "position_angstrom",
                                coordinates(nucleus.position().times(1 / Unit.ANGSTROM.inBohr()))
                                    .subList(0, system.dimensions())))
                .toList());
  }

  private static List<Double> coordinates(Point point) {
    return List.of(point.x() + 0.0, point.y() + 0.0, point.z() + 0.0);
  }
}
