package org.sogtnn.optim;

import java.util.Map;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.SavedState;

/** A point with its loss and gradient. The loss is infinite unless all of them are finite. */
record Sample(double[] position, double loss, double[] gradient) {
  static Sample at(Objective objective, double[] position) {
    double[] gradient = new double[position.length];
    double loss = objective.evaluate(position, gradient);
    boolean finite = Double.isFinite(loss) && Double.isFinite(dot(gradient, gradient));
    return new Sample(position, finite ? loss : Double.POSITIVE_INFINITY, gradient);
  }

  static Sample first(Objective objective, double[] position) {
    Sample sample = at(objective, position.clone());
    if (!Double.isFinite(sample.loss)) {
      throw new IllegalArgumentException("The loss or its gradient is not finite at the start.");
    }
    return sample;
  }

  static Sample restore(SavedState state, String name) {
    return new Sample(state.get(name), state.number(name + ".loss"), state.get(name + ".gradient"));
  }

  void save(Map<String, double[]> arrays, String name) {
    arrays.put(name, position);
    arrays.put(name + ".loss", new double[] {loss});
    arrays.put(name + ".gradient", gradient);
  }

  /** Returns a scalar product. Four separate sums let the processor overlap the additions. */
  static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + (s2 + s3);
  }
}
