package org.sogtnn.workflows.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sogtnn.api.Choice;
import org.sogtnn.api.Contract;
import org.sogtnn.api.Forces;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.PropertyJson;

/** A result in the format of MolSSI's QCSchema, which other chemistry programs read. */
final class QcSchemaResult {
  private QcSchemaResult() {}

  /** Returns the result as a QCSchema AtomicResult. Only molecules in three dimensions have one. */
  static ObjectNode of(Outcome outcome) {
    Result result = outcome.result();
    QuantumSystem system = result.system();
    ObjectNode json = Json.object().put("schema_name", "qcschema_output").put("schema_version", 1);
    List<Double> geometry =
        system.nuclei().stream()
            .flatMap(nucleus -> Json.coordinates(nucleus.position()).stream())
            .toList();
    json.putObject("molecule")
        .put("schema_name", "qcschema_molecule")
        .put("schema_version", 2)
        .putPOJO("symbols", system.nuclei().stream().map(Nucleus::symbol).toList())
        .putPOJO("geometry", geometry)
        .put("molecular_charge", (double) system.charge())
        .put("molecular_multiplicity", system.multiplicity())
        .put("comment", outcome.title())
        .put("fix_com", true)
        .put("fix_orientation", true);
    Optional<Forces> forces = result.properties().forces();
    json.put("driver", forces.isPresent() ? "gradient" : "energy");
    Object ansatz =
        result.settings().get(Contract.ANSATZ.key()) instanceof Map<?, ?> plugin
            ? plugin.get("name")
            : "none";
    json.putObject("model").put("method", "sogtnn-" + ansatz);
    json.putPOJO("keywords", result.settings());
    json.putObject("properties")
        .put("return_energy", result.energy())
        .put("nuclear_repulsion_energy", result.components().nuclearNuclear())
        .put("calcinfo_natom", system.nuclei().size())
        .put("calcinfo_nalpha", system.spinUp())
        .put("calcinfo_nbeta", system.spinDown());
    json.put("return_result", result.energy()).put("success", true);
    forces.ifPresent(
        present ->
            json.putPOJO(
                "return_result",
                present.onNuclei().stream()
                    .flatMap(force -> Json.coordinates(force.times(-1)).stream())
                    .toList()));
    json.putObject("provenance")
        .put("creator", "sogtnn")
        .put("version", Solver.version())
        .put("routine", "sogtnn solve");
    json.putObject("extras")
        .put("integration_error", result.integrationError())
        .put("estimated_error", Json.numberOrNull(result.estimatedError().hartree()))
        .<ObjectNode>setAll(PropertyJson.write(result.properties()))
        .putPOJO("trap", system.trap())
        .putPOJO("field", Json.coordinates(system.field()))
        .putPOJO("external", system.externals().stream().map(Choice::toString).toList())
        .putPOJO("warnings", outcome.warnings());
    return json;
  }
}
