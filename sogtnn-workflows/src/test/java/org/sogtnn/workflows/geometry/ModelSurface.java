package org.sogtnn.workflows.geometry;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.api.Components;
import org.sogtnn.api.ComputedProperties;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.api.Forces;
import org.sogtnn.api.InputException;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Point;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.api.Solver;
import org.sogtnn.api.StopReason;

/**
 * A solver whose energy is a formula in the positions of the nuclei. Its forces are that formula's
 * finite differences, with noise. Like an ansatz whose rank counts orbitals, it has no warm start,
 * and refuses a rank under 12.
 */
final class ModelSurface implements Solver {
  /** Every geometry that was solved, probes included. */
  final List<List<Point>> visited = new ArrayList<>();

  private final ToDoubleFunction<List<Point>> energy;
  private final double noise;
  private final OptionalDouble statedError;
  private final Random random = new Random(1);

  ModelSurface(ToDoubleFunction<List<Point>> energy, double noise, OptionalDouble statedError) {
    this.energy = energy;
    this.noise = noise;
    this.statedError = statedError;
  }

  @Override
  public Result solve(Job job, Monitor monitor) {
    List<Point> positions = Snapshot.positionsOf(job.system());
    visited.add(positions);
    try {
      if (job.checkpoints().isPresent()) {
        Files.writeString(
            Files.createDirectories(job.checkpoints().get()).resolve("checkpoint.bin"), "");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Point> forces =
        IntStream.range(0, positions.size())
            .mapToObj(
                k ->
                    Point.of(
                        IntStream.range(0, job.system().dimensions())
                            .mapToDouble(axis -> force(positions, k, axis))
                            .toArray()))
            .toList();
    var training =
        new Result.Training(
            job.rank().orElseThrow(),
            0,
            0,
            0,
            monitor.cancelled() ? StopReason.CANCELLED : StopReason.CONVERGED,
            List.of());
    return new Result(
        new Components(0, energy.applyAsDouble(positions), 0, 0, 0),
        0,
        0,
        0,
        null,
        null,
        Map.of(),
        training,
        null,
        List.of(),
        Map.of(),
        job.system(),
        statedError.isPresent()
            ? new ErrorEstimate(Map.of("rank", statedError.getAsDouble()), "")
            : ErrorEstimate.none(""),
        new ComputedProperties(
            Optional.of(new Forces(forces, statedError)), Optional.empty(), Optional.empty()));
  }

  private double force(List<Point> positions, int nucleus, int axis) {
    double[] shift = new double[3];
    shift[axis] = 1e-5;
    List<Point> before = new ArrayList<>(positions);
    List<Point> after = new ArrayList<>(positions);
    before.set(nucleus, positions.get(nucleus).minus(Point.of(shift)));
    after.set(nucleus, positions.get(nucleus).plus(Point.of(shift)));
    return (energy.applyAsDouble(before) - energy.applyAsDouble(after)) / 2e-5
        + noise * random.nextGaussian();
  }

  @Override
  public Run prepare(Job job) {
    if (job.rank().orElseThrow() < 12) {
      throw new InputException("Too few orbitals.");
    }
    return null;
  }

  @Override
  public Solver withPlugins(Path folder) {
    return this;
  }

  @Override
  public List<InstalledPlugin> plugins() {
    return List.of();
  }

  @Override
  public Job savedJob(Path folder) {
    throw new UnsupportedOperationException();
  }
}
