package org.sogtnn.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Options;

/** What the engine asks of Spark. No test here opens a connection. */
class SettingsTest {
  private static final long GIGABYTE = 1L << 30;

  @Test
  void anExecutorHasRoomForEveryPointThatItRunsAtOnce() {
    var alone = new SparkConf(false).set("spark.task.cpus", "4");
    ExecutorSettings.complete(alone, 2 * GIGABYTE, false, Map.of());
    assertEquals(
        "an executor with 4 core(s) and 3584m of memory", ExecutorSettings.describe(alone));
    var shared = new SparkConf(false).set("spark.executor.cores", "3");
    ExecutorSettings.complete(shared, 2 * GIGABYTE, false, Map.of());
    assertEquals("9728m", shared.get("spark.executor.memory"));
  }

  @Test
  void theUsersSettingsAreAddedTo() {
    var settings =
        new SparkConf(false)
            .set("spark.executor.extraJavaOptions", "-Dmine=1")
            .set("spark.executor.memory", "700m")
            .set("spark.executorEnv.LD_PRELOAD", "libmine.so");
    ExecutorSettings.complete(settings, GIGABYTE, true, Map.of("SPARK_EXECUTOR_MEMORY", "5g"));
    assertEquals(
        "--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED -XX:ObjectAlignmentInBytes=64 -Dmine=1",
        settings.get("spark.executor.extraJavaOptions"));
    assertEquals("16", settings.get("spark.executorEnv.OPENBLAS_THREAD_TIMEOUT"));
    assertEquals("700m", settings.get("spark.executor.memory"));
    assertEquals("libjsig.so libmine.so", settings.get("spark.executorEnv.LD_PRELOAD"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"yarn", "k8s://127.0.0.1:1", "mesos://127.0.0.1:1", "local-cluster[1]"})
  void anotherKindOfMasterIsRefusedByName(String master) {
    String message =
        assertThrows(
                InputException.class, () -> Options.of(new SparkEngine(), Map.of("master", master)))
            .getMessage();
    assertTrue(message.contains(master) && message.contains("spark://HOST:PORT"), message);
  }
}
