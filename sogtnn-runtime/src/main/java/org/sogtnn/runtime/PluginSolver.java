package org.sogtnn.runtime;

import java.nio.file.Path;
import java.util.List;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Run;
import org.sogtnn.api.Solver;

/** The solver that {@link Solver#load} finds. */
public final class PluginSolver implements Solver {
  private final Registry registry;

  /** Creates a solver with the plugins on the module path or class path. */
  public PluginSolver() {
    this(Registry.builtIn());
  }

  PluginSolver(Registry registry) {
    this.registry = registry;
  }

  @Override
  public Solver withPlugins(Path folder) {
    return new PluginSolver(registry.with(PluginFolder.load(folder)));
  }

  @Override
  public List<InstalledPlugin> plugins() {
    return registry.all();
  }

  @Override
  public Run prepare(Job job) {
    return WiredRun.prepare(job, registry);
  }

  @Override
  public Job savedJob(Path folder) {
    return JobText.read(new CheckpointFolder(folder).load().job()).resume(folder);
  }
}
