package org.sogtnn.spark;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Contract;
import org.sogtnn.api.Job;
import org.sogtnn.workflows.engine.ScanEngine.Work;

/**
 * Adds what a point needs to the settings of a cluster's executors. Whatever the user has set is
 * kept.
 */
final class ExecutorSettings {
  private static final Logger LOG = LoggerFactory.getLogger(ExecutorSettings.class);
  private static final String OPTIONS = "spark.executor.extraJavaOptions";
  private static final String MEMORY = "spark.executor.memory";
  private static final String CORES = "spark.executor.cores";
  private static final String PRELOAD = "spark.executorEnv.LD_PRELOAD";
  private static final String BLAS_TIMEOUT = "OPENBLAS_THREAD_TIMEOUT";

  /** Spark's default heap, which is never lowered. */
  private static final long LEAST_MEGABYTES = 1024;

  /** Spark reserves 300 MB of an executor's heap, and our classes and plugins need some more. */
  private static final long OWN_MEGABYTES = 512;

  /** The collector needs room beyond what is alive. */
  private static final double HEADROOM = 1.5;

  private ExecutorSettings() {}

  /** Returns the cores that each point gets. */
  static double coresOfAPoint(SparkConf settings) {
    return settings.getDouble("spark.task.cpus", 1);
  }

  /** Completes the settings for the points of a scan, and logs what is asked of the cluster. */
  static void completeFor(SparkConf settings, Work work) {
    int threads = Math.max(1, (int) coresOfAPoint(settings));
    long bytes =
        work.jobs().values().stream()
            .mapToLong(job -> memoryOf(job.threads(job.threads().orElse(threads)), work))
            .max()
            .orElse(0);
    boolean openCl =
        work.jobs().values().stream()
            .flatMap(job -> job.plugin(Contract.BACKEND).stream())
            .anyMatch(backend -> backend.name().equals("opencl"));
    complete(settings, bytes, openCl, System.getenv());
    LOG.info("Asking for {}; the largest point needs about {} MB", describe(settings), bytes >> 20);
  }

  /**
   * Completes the settings.
   *
   * @param pointBytes the heap that the largest point needs
   * @param openCl whether any point runs on OpenCL
   * @param environment the driver's, from which Spark also takes an executor's memory
   */
  static void complete(
      SparkConf settings, long pointBytes, boolean openCl, Map<String, String> environment) {
    // Java lets the last of two equal options win, so ours go first.
    String theirs = settings.get(OPTIONS, "");
    boolean aligned =
        (settings.get("spark.executor.defaultJavaOptions", "") + theirs)
            .contains("ObjectAlignment");
    settings.set(
        OPTIONS,
        joined(
            "--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED",
            aligned ? "" : "-XX:ObjectAlignmentInBytes=64",
            theirs));
    // Left alone, an executor takes all of a worker's cores, and that many points share its heap.
    double cores = coresOfAPoint(settings);
    settings.setIfMissing(CORES, String.valueOf((int) Math.ceil(cores)));
    long atOnce = Math.max(1, (long) (settings.getInt(CORES, 1) / cores));
    long needed = OWN_MEGABYTES + (long) (HEADROOM * atOnce * (pointBytes >> 20));
    settings.setIfMissing(
        MEMORY,
        environment.getOrDefault("SPARK_EXECUTOR_MEMORY", Math.max(LEAST_MEGABYTES, needed) + "m"));
    // As in the launcher, OpenBLAS's idle threads must sleep, or they spin on the kernels' cores.
    settings.setIfMissing(
        "spark.executorEnv." + BLAS_TIMEOUT, environment.getOrDefault(BLAS_TIMEOUT, "16"));
    if (openCl) {
      // An OpenCL driver may replace the JVM's signal handlers. The JDK's libjsig chains them.
      settings.set(PRELOAD, joined("libjsig.so", settings.get(PRELOAD, "")));
      settings.setIfMissing("spark.executorEnv.POCL_SIGFPE_HANDLER", "0");
    }
  }

  /** Describes the executor that the scan asks for. */
  static String describe(SparkConf settings) {
    return "an executor with %s core(s) and %s of memory"
        .formatted(settings.get(CORES), settings.get(MEMORY));
  }

  private static String joined(String... words) {
    return Stream.of(words).filter(word -> !word.isBlank()).collect(Collectors.joining(" "));
  }

  /**
   * A point that cannot be prepared here is left to fail alone, with its reason, on its executor.
   */
  private static long memoryOf(Job job, Work work) {
    try {
      return work.solver().prepare(job).memoryBytes();
    } catch (RuntimeException e) {
      LOG.debug("A point's memory is unknown", e);
      return 0;
    }
  }
}
