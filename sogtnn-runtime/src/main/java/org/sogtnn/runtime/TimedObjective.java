package org.sogtnn.runtime;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.sogtnn.spi.Objective;

/** An objective that times its evaluations. */
final class TimedObjective implements Objective {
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

  void reset() {
    seconds.clear();
  }

  /** Returns the median time, taking one at the given point if none has been taken. */
  double median(double[] position) {
    if (seconds.getN() == 0) {
      evaluate(position, new double[position.length]);
    }
    return seconds.getPercentile(50);
  }
}
