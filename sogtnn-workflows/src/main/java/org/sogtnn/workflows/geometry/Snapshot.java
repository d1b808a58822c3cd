package org.sogtnn.workflows.geometry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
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
 */
record Snapshot(List<Point> positions, double energy, OptionalDouble energyError, Forces forces) {
  static Snapshot of(Result result) {
    return new Snapshot(
        positionsOf(result.system()),
        result.energy(),
        result.estimatedError().hartree(),
        result.properties().forces().orElseThrow());
  }

  static List<Point> positionsOf(QuantumSystem system) {
    return system.nuclei().stream().map(Nucleus::position).toList();
  }

  static Snapshot read(JsonNode json) {
    return new Snapshot(
        Json.points(json.path("positions")),
        json.path("energy").asDouble(),
        Json.number(json.path("estimated_error")),
        new Forces(Json.points(json.path("forces")), Json.number(json.path("forces_error"))));
  }

  ObjectNode json() {
    return Json.object()
        .putPOJO("positions", Json.rows(positions))
        .put("energy", energy)
        .put("estimated_error", Json.numberOrNull(energyError))
        .putPOJO("forces", Json.rows(forces.onNuclei()))
        .put("forces_error", Json.numberOrNull(forces.estimatedError()));
  }

  /** Returns whether no nucleus is further than 1e-9 bohr from its place among these. */
  boolean isAt(List<Point> places) {
    return places.size() == positions.size()
        && IntStream.range(0, places.size())
            .allMatch(k -> places.get(k).minus(positions.get(k)).length() < 1e-9);
  }

  /** Returns the forces' estimated error, or zero if there is none. */
  double forceError() {
    return forces.estimatedError().orElse(0);
  }

  /**
   * Returns the energy that the forces of both geometries say is gained on the way to another, by
   * the trapezoid rule.
   */
  double workTo(Snapshot other) {
    return IntStream.range(0, positions.size())
        .mapToDouble(
            k ->
                forces
                        .onNuclei()
                        .get(k)
                        .plus(other.forces.onNuclei().get(k))
                        .dot(other.positions.get(k).minus(positions.get(k)))
                    / 2)
        .sum();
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
