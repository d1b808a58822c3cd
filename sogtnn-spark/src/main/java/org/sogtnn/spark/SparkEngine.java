package org.sogtnn.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.workflows.engine.PointSolver;
import org.sogtnn.workflows.engine.ScanEngine;

/**
 * The {@code spark} engine. Spark repeats the task of a lost executor, and the driver records each
 * job's one answer, so no point is lost or doubled.
 */
public final class SparkEngine implements ScanEngine {
  private static final Logger LOG = LoggerFactory.getLogger(SparkEngine.class);

  /** Each submitted point holds a thread of the driver, so only this many are out at once. */
  private static final int MOST_IN_FLIGHT = 512;

  /** Short enough that Ctrl-C and finished points are noticed at once. */
  private static final int POLL_MILLISECONDS = 50;

  /** A week, in seconds. */
  private static final int LONGEST_WAIT = 604_800;

  private static final Pattern MASTER =
      Pattern.compile("local(\\[([1-9]\\d{0,3}|\\*)])?|spark://[^\\s/]+:\\d{1,5}");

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
            "spark://HOST:PORT, local, local[N] or local[*]; other kinds, such as YARN and Kubernetes, are not supported",
            MASTER.asMatchPredicate(),
            Option.REQUIRED,
            "a standalone cluster, or threads of this process"),
        Option.integer(
            "wait", 1, LONGEST_WAIT, "60", "seconds to wait for the master, or for an executor"));
  }

  @Override
  public void run(Options options, Work work) {
    String master = options.text("master");
    SparkConf configuration = configure(master, work);
    var timeout = new IdleTimeout(options.integer("wait"));
    try (JavaSparkContext spark = connect(configuration, timeout, work)) {
      if (spark != null) {
        String awaited =
            (isLocal(master) ? "a thread" : ExecutorSettings.describe(configuration))
                + " from "
                + master;
        runOn(spark, awaited, timeout, work);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void runOn(JavaSparkContext spark, String awaited, IdleTimeout timeout, Work work)
      throws IOException, InterruptedException {
    try {
      spark.sc().addSparkListener(timeout);
      PointTask task = PointTask.ship(spark, work);
      timeout.restart();
      String advice = "Check that a worker has that much free, and that it can reach this machine.";
      solveAll(spark, task, work, () -> timeout.check(awaited, advice));
    } catch (IOException | RuntimeException e) {
      // Spark shuts itself down without telling its caller, whose next call then fails obscurely.
      if (spark.sc().isStopped()) {
        LOG.debug("Spark had stopped", e);
        throw new Failure(
            "Spark has stopped: the master "
                + spark.master()
                + " did not answer within Spark's own limit of a minute, or dropped the scan.");
      }
      throw e;
    }
  }

  private static boolean isLocal(String master) {
    return master.startsWith("local");
  }

  private static SparkConf configure(String master, Work work) {
    var configuration = new SparkConf();
    if (!configuration.get("spark.master", master).equals(master)) {
      throw new InputException("-Dspark.master and --engine name different masters. Drop one.");
    }
    configuration
        .setMaster(master)
        .setIfMissing("spark.app.name", "sogtnn scan")
        .setIfMissing("spark.ui.enabled", "false");
    if (!isLocal(master)) {
      ExecutorSettings.completeFor(configuration, work);
    }
    return configuration;
  }

  /**
   * Connects to the master, or returns null if the user cancels. Spark blocks while it connects, so
   * that happens on another thread.
   */
  private static @Nullable JavaSparkContext connect(
      SparkConf configuration, IdleTimeout timeout, Work work) throws InterruptedException {
    String master = configuration.get("spark.master");
    var connection = new FutureTask<>(() -> new JavaSparkContext(configuration));
    var thread = new Thread(connection, "Spark start");
    thread.setDaemon(true);
    thread.start();
    try {
      while (!connection.isDone()) {
        if (work.cancelled().getAsBoolean()) {
          return null;
        }
        if (!isLocal(master)) {
          timeout.check("the master " + master, "Check that it runs there, with Spark 4.3.");
        }
        Thread.sleep(POLL_MILLISECONDS);
      }
      return connection.get();
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new InputException(
          "Cannot use the Spark master "
              + master
              + ": "
              + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
          cause);
    } finally {
      connection.cancel(true);
    }
  }

  private static void solveAll(
      JavaSparkContext spark, PointTask task, Work work, Runnable checkTimeout)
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
      if (!running.isEmpty()) {
        checkTimeout.run();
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
}
