package org.sogtnn.spark;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.workflows.engine.ScanEngine;

/**
 * Ends a scan in which no point has been running for too long. Spark itself waits for ever, both
 * for its first executor and for one to replace the last that it lost.
 */
final class IdleTimeout extends SparkListener {
  private static final Logger LOG = LoggerFactory.getLogger(IdleTimeout.class);

  /** The pause between two points is shorter than this, and is not worth a line. */
  private static final long QUIET_SECONDS = 2;

  private final int seconds;
  private final Set<Long> running = new HashSet<>();
  private long idleSince = System.nanoTime();
  private String announced = "";

  IdleTimeout(int seconds) {
    this.seconds = seconds;
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart start) {
    running.add(start.taskInfo().taskId());
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    running.remove(end.taskInfo().taskId());
    restart();
  }

  /** Begins a new wait. */
  synchronized void restart() {
    idleSince = System.nanoTime();
    announced = "";
  }

  /** Says once what the scan is waiting for, and gives up when the time is over. */
  synchronized void check(String awaited, String advice) {
    long idle =
        running.isEmpty() ? TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - idleSince) : 0;
    if (idle >= seconds) {
      throw new ScanEngine.Failure(
          "Gave up after waiting %s s for %s. %s To wait longer, add ,wait=SECONDS to --engine."
              .formatted(seconds, awaited, advice));
    }
    if (idle >= QUIET_SECONDS && !announced.equals(awaited)) {
      announced = awaited;
      LOG.info("Waiting up to {} s for {}", seconds, awaited);
    }
  }
}
