package org.sogtnn.runtime;

import com.google.common.base.Ticker;
import jakarta.inject.Inject;
import java.util.Optional;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Property;
import org.sogtnn.api.StopReason;
import org.sogtnn.core.system.Channels;

/** The clock and the limits of one call to solve. */
final class Budget {
  /**
   * The shares of a time limit that these properties take. The state's own error limits the first.
   */
  private static final double POLARIZABILITY_SHARE = 0.4;

  private static final double SPECTRUM_SHARE = 0.65;

  private final Job job;
  private final Monitor monitor;

  /** The share of a time limit that is kept for the threshold and the properties. */
  private final double keptShare;

  private final Ticker clock;
  private final long start;
  private int steps;
  private double reserve;

  @Inject
  Budget(Settings settings, Channels channels, Monitor monitor, Ticker clock) {
    this.clock = clock;
    start = clock.read();
    job = settings.job();

    double forResponse =
        job.spectrum().isPresent()
            ? SPECTRUM_SHARE
            : job.properties().contains(Property.POLARIZABILITY) ? POLARIZABILITY_SHARE : 0;
    keptShare = forResponse + (1 - forResponse) * Threshold.timeShare(settings, channels);
    this.monitor = monitor;
  }

  double seconds() {
    return (clock.read() - start) * 1e-9;
  }

  /** Returns the share of the time for training that is spent; zero without a limit. */
  double timeSpent() {
    return seconds() / allowance();
  }

  /** Returns the seconds on this clock at which a share of the time for training is spent. */
  double timeAt(double share) {
    return share * allowance();
  }

  double secondsLeft() {
    return Math.max(0, allowance() - seconds());
  }

  private double allowance() {
    return job.timeLimit()
        .map(limit -> Math.max((1 - keptShare) * limit - reserve, 0.8 * (1 - keptShare) * limit))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the larger share of either budget that is spent. */
  double spent() {
    return Math.max(
        timeSpent(), job.steps().map(limit -> steps / (double) Math.max(1, limit)).orElse(0.0));
  }

  boolean isTimed() {
    return job.timeLimit().isPresent();
  }

  boolean isUnlimited() {
    return !isTimed() && job.steps().isEmpty();
  }

  /** Keeps this much of the time limit for the final evaluation. */
  void reserve(double seconds) {
    reserve = seconds;
  }

  /** Returns whether the user has asked to stop. */
  boolean isCancelled() {
    return monitor.cancelled() || Thread.currentThread().isInterrupted();
  }

  /** Ends a check that begins now. It gets a share of the limit, though training has used it up. */
  Stop forCheck(double share) {
    return Stop.atTime(seconds() + share * job.timeLimit().orElse(Double.POSITIVE_INFINITY));
  }

  /** Returns the seconds on this clock at which a share of the time that is now left has passed. */
  double deadline(double share) {
    return job.timeLimit()
        .map(limit -> seconds() + share * (limit - seconds()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Counts a step against the limit, and shows it to the monitor. */
  void countStep(Progress progress) {
    steps++;
    monitor.progress(progress);
  }

  /** Returns why even set-up work must stop, if it must. */
  Optional<StopReason> interruption() {
    if (isCancelled()) {
      return Optional.of(StopReason.CANCELLED);
    }
    return timeSpent() >= 1 ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty();
  }

  /** Ends set-up work when the time for training is used up. */
  Stop timeIsUp() {
    return Stop.atTime(timeAt(1));
  }

  /** Returns why training must stop, if it must. */
  Optional<StopReason> exhaustion() {
    return interruption()
        .or(() -> job.steps().filter(limit -> steps >= limit).map(limit -> StopReason.STEPS));
  }
}
