package org.sogtnn.spi;

/** A smooth function to minimise. Equal points give equal values, whatever was evaluated before. */
@FunctionalInterface
public interface Objective {
  /**
   * Returns the loss at a point and writes its gradient. A result that is not finite rejects the
   * point, and leaves the gradient undefined.
   */
  double evaluate(double[] position, double[] gradient);

  /** Returns the local scale of the parameters, at a point where the loss is finite. */
  default Metric metric(double[] position) {
    return double[]::clone;
  }

  /** Returns how many times as long as usual one {@link #metric} should be kept, for its cost. */
  default int metricLifetime() {
    return 1;
  }

  /** A preconditioner. */
  @FunctionalInterface
  interface Metric {
    /** Returns a new vector: the gradient times a positive guess at the inverse Hessian. */
    double[] precondition(double[] gradient);

    /** Returns the size of a step, in units in which 1 is as far as one step should go. */
    default double length(double[] step) {
      return 0;
    }
  }
}
