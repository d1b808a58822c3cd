package org.sogtnn.workflows.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.sogtnn.api.Choice;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Run;
import org.sogtnn.api.Species;

/** The JSON of a system and of a dry run. Scripts rely on its keys. */
public final class SystemJson {
  private SystemJson() {}

  /** Returns a dry run's keys. */
  public static ObjectNode dryRun(Run run, List<String> warnings) {
    return Json.object()
        .putPOJO("system", of(run.system(), run.nuclearRepulsion()))
        .putPOJO("settings", run.settings())
        .put("memory_bytes", run.memoryBytes())
        .putPOJO("warnings", warnings);
  }

  /** Returns a system's keys. */
  public static ObjectNode of(QuantumSystem system, double repulsion) {
    ObjectNode json =
        Json.object()
            .put("electrons", system.electrons())
            .put("charge", system.charge())
            .put("multiplicity", system.multiplicity())
            .put("nuclear_repulsion", repulsion)
            .put("dimensions", system.dimensions())
            .putPOJO("trap", system.trap())
            .putPOJO("field", Json.coordinates(system.field()))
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
          .putPOJO("position", Json.coordinates(nucleus.position()).subList(0, system.dimensions()))
          .putPOJO(
              "position_angstrom", Json.coordinates(inAngstrom).subList(0, system.dimensions()));
    }
    return json;
  }
}
