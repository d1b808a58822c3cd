package org.sogtnn.spark;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Solver;
import org.sogtnn.workflows.engine.PointSolver;
import org.sogtnn.workflows.engine.ScanEngine.Work;

/** Solves one point on an executor, with the user's plugins. */
final class PointTask implements Function<Map<String, String>, String> {
  private static final long serialVersionUID = 1;

  /** A plugin jar, and the number of the folder that it lay in. */
  record Jar(int folder, String name, byte[] bytes) implements Serializable {}

  private final Broadcast<List<Jar>> plugins;

  private PointTask(Broadcast<List<Jar>> plugins) {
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

  /** Sends the solver's jars and the user's plugins to the executors. */
  static PointTask ship(JavaSparkContext spark, Work work) throws IOException {
    jarsIn(
            Stream.of(System.getProperty("jdk.module.path", "").split(File.pathSeparator))
                .map(Path::of)
                .toList())
        .forEach(jar -> spark.addJar(jar.toUri().toString()));
    List<Jar> plugins = new ArrayList<>();
    for (int folder = 0; folder < work.pluginFolders().size(); folder++) {
      for (Path jar : jarsIn(List.of(work.pluginFolders().get(folder)))) {
        plugins.add(new Jar(folder, jar.getFileName().toString(), Files.readAllBytes(jar)));
      }
    }
    return new PointTask(spark.broadcast(plugins));
  }

  private static List<Path> jarsIn(List<Path> folders) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.walk(folder, 1)) {
        files
            .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
            .sorted()
            .forEach(jars::add);
      }
    }
    return jars;
  }
}
