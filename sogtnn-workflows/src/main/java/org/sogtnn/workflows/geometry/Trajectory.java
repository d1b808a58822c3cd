package org.sogtnn.workflows.geometry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.Text;
import org.sogtnn.workflows.internal.Unit;

/**
 * The geometries of a search, on disk: as extended XYZ for viewers, and as JSON from which to
 * resume.
 *
 * @param start the job at the first geometry
 * @param maxForce the force at which to stop, if the user gave one
 */
record Trajectory(Job start, OptionalDouble maxForce, List<Snapshot> snapshots) {
  private static final String RECORD = "optimize.json";
  private static final int FORMAT = 1;

  /** Reads the search that a folder holds. */
  static Trajectory load(Path folder) {
    Path file = folder.resolve(RECORD);
    if (!Files.exists(file)) {
      throw new InputException(folder + " holds no optimisation to resume.");
    }
    JsonNode json;
    try {
      json = Json.read(Files.readString(file));
    } catch (IOException e) {
      throw new InputException(
          file + " is damaged. Start afresh from the last frame of trajectory.xyz.", e);
    }
    if (json.path("format").asInt() != FORMAT) {
      throw new InputException(
          file
              + " has format "
              + json.path("format").asInt()
              + "; this release reads format "
              + FORMAT
              + ". Use a newer sogtnn.");
    }
    Map<String, String> text = new TreeMap<>();
    json.path("job").forEachEntry((key, value) -> text.put(key, value.asText()));
    return new Trajectory(
        JobText.read(text),
        Json.number(json.path("max_force")),
        json.path("geometries").valueStream().map(Snapshot::read).toList());
  }

  /** Returns the job at the first geometry, without a time limit. */
  Job job() {
    Map<String, String> text = JobText.write(start);
    text.remove("time-limit");
    return JobText.read(text);
  }

  /**
   * Returns this search as it goes on with a job, in which only what bears on effort may differ.
   */
  Trajectory continued(Job now) {
    Map<String, String> before = JobText.write(start);
    Map<String, String> after = JobText.write(now);
    // Earlier releases did not record an ansatz that was the default.
    after.keySet().removeIf(key -> key.equals("ansatz") && !before.containsKey(key));
    for (String key : Stream.concat(before.keySet().stream(), after.keySet().stream()).toList()) {
      if (!key.matches("time-limit|steps|threads|backend|rank|accuracy|tolerance")
          && !Objects.equals(before.get(key), after.get(key))) {
        throw new InputException(
            "The saved optimisation has "
                + key
                + " '"
                + before.getOrDefault(key, "unset")
                + "', and it cannot change on resuming.");
      }
    }
    return new Trajectory(now, maxForce, snapshots);
  }

  /** Returns this trajectory with other geometries. */
  Trajectory with(List<Snapshot> others) {
    return new Trajectory(start, maxForce, List.copyOf(others));
  }

  /** Writes both files. */
  void save(Path folder) throws IOException {
    FileWrites.replace(
        folder.resolve(RECORD),
        Json.text(
                Json.object()
                    .put("format", FORMAT)
                    .putPOJO("job", JobText.write(start))
                    .put("max_force", Json.numberOrNull(maxForce))
                    .putPOJO("geometries", snapshots.stream().map(Snapshot::json).toList()))
            + "\n");
    FileWrites.replace(
        folder.resolve("trajectory.xyz"),
        snapshots.stream().map(this::frame).collect(Collectors.joining()));
  }

  /** Extended XYZ has lengths in ångström and energies in electronvolts. */
  private String frame(Snapshot snapshot) {
    QuantumSystem system = start.system();
    double bohr = 1 / Unit.ANGSTROM.inBohr();
    var text =
        new StringBuilder(
            Text.format(
                "%d\nProperties=species:S:1:pos:R:3:forces:R:3 energy=%.10f charge=%d multiplicity=%d pbc=\"F F F\"\n",
                system.nuclei().size(),
                snapshot.energy() * Unit.HARTREE_IN_EV,
                system.charge(),
                system.multiplicity()));
    for (int k = 0; k < system.nuclei().size(); k++) {
      text.append(
          Text.format(
              "%-2s%s%s\n",
              system.nuclei().get(k).symbol(),
              columns(snapshot.positions().get(k).times(bohr)),
              columns(snapshot.forces().onNuclei().get(k).times(Unit.HARTREE_IN_EV / bohr))));
    }
    return text.toString();
  }

  private static String columns(Point point) {
    return Text.format(
        " %15.10f %15.10f %15.10f", point.x() + 0.0, point.y() + 0.0, point.z() + 0.0);
  }
}
