package org.sogtnn.workflows.geometry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.linear.RealVector;
import org.sogtnn.api.Forces;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.Text;

/**
 * One solved geometry, in atomic units.
 *
 * @param energyError the energy's estimated error
 * @param series successive geometries that share this number were solved alike, so that the
 *     differences of their forces give curvatures
 */
record Snapshot(
    List<Point> positions, double energy, OptionalDouble energyError, Forces forces, int series) {
  static Snapshot of(Result result, int series) {
    return new Snapshot(
        positionsOf(result.system()),
        result.energy(),
        result.estimatedError().hartree(),
        result.properties().forces().orElseThrow(),
        series);
  }

  static List<Point> positionsOf(QuantumSystem system) {
    return system.nuclei().stream().map(Nucleus::position).toList();
  }

  static Snapshot read(JsonNode json) {
    return new Snapshot(
        Json.points(json.path("positions")),
        json.path("energy").asDouble(),
        Json.number(json.path("estimated_error")),
        new Forces(Json.points(json.path("forces")), Json.number(json.path("forces_error"))),
        json.path("series").asInt());
  }

  ObjectNode json() {
    ObjectNode json =
        Json.object()
            .putPOJO("positions", Json.rows(positions))
            .put("energy", energy)
            .put("estimated_error", Json.numberOrNull(energyError))
            .putPOJO("forces", Json.rows(forces.onNuclei()))
            .put("forces_error", Json.numberOrNull(forces.estimatedError()));
    return series == 0 ? json : json.put("series", series);
  }

  RealVector gradient() {
    return Motions.vector(forces.onNuclei()).mapMultiply(-1);
  }

  /** Returns the forces' estimated error, or zero if there is none. */
  double forceError() {
    return forces.estimatedError().orElse(0);
  }

  /** Returns a line for the log. */
  String describe(int number) {
    return Text.format(
        "geometry %d  energy %.8f  largest force %.1e%s",
        number,
        energy,
        forces.largest(),
        forces.estimatedError().isPresent()
            ? Text.format(", estimated error %.0e", forceError())
            : "");
  }
}
