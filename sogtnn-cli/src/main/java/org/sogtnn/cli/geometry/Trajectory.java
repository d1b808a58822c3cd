package org.sogtnn.cli.geometry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.cli.input.Unit;
import org.sogtnn.cli.output.FileWrites;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.Text;

/**
 * The geometries of a search, on disk: as extended XYZ for viewers, and as JSON from which to
 * resume.
 */
public final class Trajectory {
  private static final String RECORD = "optimize.json";
  private static final int FORMAT = 1;

  /** A recorded geometry is the one asked for if no nucleus is further off than this many bohr. */
  private static final double SAME_PLACE = 1e-9;

  private final Path folder;
  private final Job job;
  private final OptionalDouble maxForce;
  private final Deque<Snapshot> recorded;
  private final List<Snapshot> snapshots = new ArrayList<>();

  /** Begins a search's trajectory, from the job at its first geometry. */
  public Trajectory(Path folder, Job job, OptionalDouble maxForce) {
    this(folder, job, maxForce, List.of());
  }

  private Trajectory(Path folder, Job job, OptionalDouble maxForce, List<Snapshot> recorded) {
    this.folder = folder;
    this.job = job;
    this.maxForce = maxForce;
    this.recorded = new ArrayDeque<>(recorded);
  }

  /**
   * Reads the search that a folder holds. Its last geometry is left out, so that it is solved again
   * for the result.
   */
  public static Trajectory load(Path folder) throws IOException {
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
    List<Snapshot> all = json.path("geometries").valueStream().map(Snapshot::read).toList();
    return new Trajectory(
        folder,
        JobText.read(text),
        Json.number(json.path("max_force")),
        all.subList(0, Math.max(0, all.size() - 1)));
  }

  /** Returns the job at the first geometry, without a time limit. */
  public Job job() {
    Map<String, String> text = JobText.write(job);
    text.remove("time-limit");
    return JobText.read(text);
  }

  OptionalDouble maxForce() {
    return maxForce;
  }

  /**
   * Returns this search as it goes on in a folder. Only what bears on effort may differ in the job.
   */
  public Trajectory continued(Path target, Job now, OptionalDouble otherMaxForce) {
    Map<String, String> before = JobText.write(job);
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
    return new Trajectory(
        target, now, otherMaxForce.isPresent() ? otherMaxForce : maxForce, List.copyOf(recorded));
  }

  /**
   * Returns the next recorded geometry, if it has these positions. Otherwise the record is dropped
   * from there on.
   */
  Optional<Snapshot> replay(List<Point> positions) {
    Optional<Snapshot> next =
        Optional.ofNullable(recorded.poll())
            .filter(
                old ->
                    old.positions().size() == positions.size()
                        && IntStream.range(0, positions.size())
                            .allMatch(
                                k ->
                                    old.positions().get(k).minus(positions.get(k)).length()
                                        < SAME_PLACE));
    next.ifPresentOrElse(snapshots::add, recorded::clear);
    return next;
  }

  /** Returns whether the record goes on at the geometry that was replayed last. */
  boolean repeats() {
    return !recorded.isEmpty()
        && recorded.peek().positions().equals(snapshots.get(snapshots.size() - 1).positions());
  }

  int size() {
    return snapshots.size();
  }

  void add(Snapshot snapshot) throws IOException {
    snapshots.add(snapshot);
    save();
  }

  /** Writes both files. */
  public void save() throws IOException {
    List<Snapshot> all = Stream.concat(snapshots.stream(), recorded.stream()).toList();
    FileWrites.replace(
        folder.resolve(RECORD),
        Json.text(
                Json.object()
                    .put("format", FORMAT)
                    .putPOJO("job", JobText.write(job))
                    .put("max_force", Json.numberOrNull(maxForce))
                    .putPOJO("geometries", all.stream().map(Snapshot::json).toList()))
            + "\n");
    FileWrites.replace(
        folder.resolve("trajectory.xyz"),
        all.stream().map(this::frame).collect(Collectors.joining()));
  }

  /** Extended XYZ has lengths in ångström and energies in electronvolts. */
  private String frame(Snapshot snapshot) {
    QuantumSystem system = job.system();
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
