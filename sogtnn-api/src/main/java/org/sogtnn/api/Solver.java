package org.sogtnn.api;

import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * The entry point. A solver prints nothing, never exits the JVM, and may serve several threads at
 * once.
 *
 * <pre>{@code
 * Result helium = Solver.load().solve(Job.of(QuantumSystem.atom("He")));
 * }</pre>
 */
public interface Solver {
  /** Returns a solver with every plugin on the module path or class path. */
  static Solver load() {
    return ServiceLoader.load(Solver.class, Solver.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "No solver found. Put sogtnn-runtime on the module path or class path."));
  }

  /**
   * Returns a solver that also has the plugins of one jar, or of the jars in a folder.
   *
   * @param folder a jar, or a folder whose jars without plugins are libraries for the others
   * @throws InputException if a jar is broken or repeats a plugin's name
   */
  Solver withPlugins(Path folder);

  /** Returns the available plugins. */
  List<InstalledPlugin> plugins();

  /**
   * Resolves a job's settings without solving it.
   *
   * @throws InputException if the job cannot be served
   */
  Run prepare(Job job);

  /**
   * Returns the job with the ansatz that suits it best, unless it names an ansatz or a preset. Call
   * it to give a series of jobs one method; {@link #solve} chooses for a single job by itself.
   */
  default Job withMethod(Job job, Purpose purpose) {
    return job;
  }

  /**
   * Returns the job that resumes the run saved in a folder. It may be given new budgets, threads
   * and back end, a higher rank or a tighter tolerance.
   */
  Job savedJob(Path folder);

  /**
   * Returns the job that gives a saved run's result again, without training. It may ask for
   * properties.
   *
   * <pre>{@code
   * Result again = solver.solve(solver.reopen(folder).forces());
   * }</pre>
   */
  default Job reopen(Path folder) {
    return savedJob(folder).withoutTraining();
  }

  /** Returns the release of this library. */
  static String version() {
    return Optional.ofNullable(Solver.class.getModule().getDescriptor())
        .flatMap(ModuleDescriptor::rawVersion)
        .or(() -> Optional.ofNullable(Solver.class.getPackage().getImplementationVersion()))
        .orElse("unpackaged");
  }

  /** Solves a job. */
  default Result solve(Job job) {
    return solve(job, progress -> {});
  }

  /** Solves a job under the eye of a monitor. */
  default Result solve(Job job, Monitor monitor) {
    return prepare(job).solve(monitor);
  }
}
