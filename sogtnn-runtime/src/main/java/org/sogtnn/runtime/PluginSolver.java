package org.sogtnn.runtime;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Purpose;
import org.sogtnn.api.Run;
import org.sogtnn.api.Solver;

/** The solver that {@link Solver#load} finds. */
public final class PluginSolver implements Solver {
  private final Runs runs;

  /** Creates a solver with the plugins on the module path or class path. */
  public PluginSolver() {
    this(Registry.builtIn().all());
  }

  PluginSolver(List<InstalledPlugin> plugins) {
    runs = Wiring.solver(plugins);
  }

  @Override
  public Solver withPlugins(Path folder) {
    return new PluginSolver(
        Stream.concat(plugins().stream(), PluginFolder.load(folder).stream()).toList());
  }

  @Override
  public List<InstalledPlugin> plugins() {
    return runs.registry().all();
  }

  @Override
  public Run prepare(Job job) {
    return runs.prepare(job, Purpose.SINGLE_POINT);
  }

  @Override
  public Job withMethod(Job job, Purpose purpose) {
    return new MethodChoice(runs.registry()).withMethod(job, purpose);
  }

  @Override
  public Job savedJob(Path folder) {
    return JobText.read(new CheckpointFolder(folder).load().job()).resume(folder);
  }
}
