package org.sogtnn.runtime;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.sogtnn.spi.Objective;

/** An objective that times its evaluations. */
final class TimedObjective implements Objective {
  /** The first evaluation also builds the kernels, so a median needs a few more. */
  private static final int FEWEST_SAMPLES = 5;

  /** Evaluations are not repeated for their time alone once they have taken this many seconds. */
  private static final double MOST_TIMING_SECONDS = 1;

  private final Objective inner;
  private final DescriptiveStatistics seconds = new DescriptiveStatistics(1000);

  TimedObjective(Objective inner) {
    this.inner = inner;
  }

  @Override
  public double evaluate(double[] position, double[] gradient) {
    long start = System.nanoTime();
    double loss = inner.evaluate(position, gradient);
    if (Double.isFinite(loss)) {
      seconds.addValue((System.nanoTime() - start) * 1e-9);
    }
    return loss;
  }

  @Override
  public Metric metric(double[] position) {
    return inner.metric(position);
  }

  @Override
  public int metricLifetime() {
    return inner.metricLifetime();
  }

  void reset() {
    seconds.clear();
  }

  /** Returns the median time, taking more at the given point if too few have been taken. */
  double median(double[] position) {
    for (long n = seconds.getN();
        n < FEWEST_SAMPLES && seconds.getSum() <= MOST_TIMING_SECONDS;
        n++) {
      evaluate(position, new double[position.length]);
    }
    return seconds.getPercentile(50);
  }
}
