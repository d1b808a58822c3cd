package org.sogtnn.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.engine.PointSolver;

/** Solves one point on an executor, with the user's plugins. */
final class PointTask implements Function<Map<String, String>, String> {
  private static final long serialVersionUID = 1;

  /** A plugin jar, and the number of the folder that it lay in. */
  record Jar(int folder, String name, byte[] bytes) implements Serializable {}

  private final Broadcast<List<Jar>> plugins;

  PointTask(Broadcast<List<Jar>> plugins) {
    this.plugins = plugins;
  }

  @Override
  public String call(Map<String, String> text) throws IOException {
    Job job = JobText.read(text);
    TaskContext context = TaskContext.get();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(Progress progress) {}

          @Override
          public boolean cancelled() {
            return context.isInterrupted();
          }
        };
    return PointSolver.solve(
            solver(),
            job.threads(job.threads().orElse(Math.max(1, context.cpuAmount().intValue()))),
            monitor)
        .orElseThrow(() -> new IOException("The task was cancelled."));
  }

  /** The jars go under Spark's folder for the application, which Spark removes. */
  private Solver solver() throws IOException {
    Path root = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "plugins");
    Set<Path> folders = new TreeSet<>();
    for (Jar jar : plugins.value()) {
      Path folder = Files.createDirectories(root.resolve(String.valueOf(jar.folder)));
      Files.write(folder.resolve(jar.name), jar.bytes);
      folders.add(folder);
    }
    Solver solver = Solver.load();
    for (Path folder : folders) {
      solver = solver.withPlugins(folder);
    }
    return solver;
  }
}
