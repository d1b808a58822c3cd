package org.sogtnn.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.cli.engine.PointSolver;
import org.sogtnn.cli.engine.ScanEngine;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;

/**
 * The {@code spark} engine. Spark repeats the task of a lost executor, and the driver records each
 * job's one answer, so no point is lost or doubled.
 */
public final class SparkEngine implements ScanEngine {
  /** Each job in flight holds a thread of the driver. */
  private static final int MOST_IN_FLIGHT = 512;

  private static final int POLL_MILLISECONDS = 50;

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String description() {
    return "Apache Spark; further settings go in SOGTNN_OPTS as -Dspark.*";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "master",
            "a Spark master URL",
            text -> !text.isBlank(),
            Option.REQUIRED,
            "such as spark://host:7077 or local[2]"));
  }

  @Override
  public void run(Options options, Work work) {
    SparkConf configuration =
        new SparkConf()
            .setMaster(options.text("master"))
            .setIfMissing("spark.app.name", "sogtnn scan")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector");
    try (JavaSparkContext spark = connect(configuration)) {
      jarsIn(
              Stream.of(System.getProperty("jdk.module.path", "").split(File.pathSeparator))
                  .map(Path::of)
                  .toList())
          .forEach(jar -> spark.addJar(jar.toUri().toString()));
      List<PointTask.Jar> plugins = new ArrayList<>();
      for (int folder = 0; folder < work.pluginFolders().size(); folder++) {
        for (Path jar : jarsIn(List.of(work.pluginFolders().get(folder)))) {
          plugins.add(
              new PointTask.Jar(folder, jar.getFileName().toString(), Files.readAllBytes(jar)));
        }
      }
      solveAll(spark, new PointTask(spark.broadcast(plugins)), work);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static JavaSparkContext connect(SparkConf configuration) {
    try {
      return new JavaSparkContext(configuration);
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      throw new InputException(
          "Cannot use the Spark master "
              + configuration.get("spark.master")
              + ": "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          e);
    }
  }

  private static void solveAll(JavaSparkContext spark, PointTask task, Work work)
      throws InterruptedException {
    Deque<Map.Entry<Integer, Job>> waiting = new ArrayDeque<>(work.jobs().entrySet());
    Map<Integer, JavaFutureAction<List<String>>> running = new TreeMap<>();
    while (!(waiting.isEmpty() && running.isEmpty()) && !work.cancelled().getAsBoolean()) {
      while (!waiting.isEmpty() && running.size() < MOST_IN_FLIGHT) {
        Map.Entry<Integer, Job> point = waiting.remove();
        running.put(
            point.getKey(),
            spark
                .parallelize(List.of(JobText.write(point.getValue())), 1)
                .map(task)
                .collectAsync());
      }
      Thread.sleep(POLL_MILLISECONDS);
      for (var entry : Map.copyOf(running).entrySet()) {
        if (entry.getValue().isDone() && !work.cancelled().getAsBoolean()) {
          running.remove(entry.getKey());
          work.finished().accept(entry.getKey(), answer(entry.getValue()));
        }
      }
    }
  }

  private static String answer(JavaFutureAction<List<String>> job) throws InterruptedException {
    try {
      return job.get().get(0);
    } catch (ExecutionException e) {
      return PointSolver.failure(e.getCause() == null ? e : e.getCause());
    }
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
