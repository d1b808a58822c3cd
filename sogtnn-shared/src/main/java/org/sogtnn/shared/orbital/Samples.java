package org.sogtnn.shared.orbital;

/** Pointwise arithmetic on functions at the nodes, in loops that the compiler vectorises. */
public final class Samples {
  private Samples() {}

  /** Returns the product of two functions. */
  public static double[] product(double[] first, double[] second) {
    double[] product = new double[first.length];
    multiply(first, second, product);
    return product;
  }

  /** Overwrites a target with the product of two functions. */
  public static void multiply(double[] first, double[] second, double[] target) {
    for (int k = 0; k < target.length; k++) {
      target[k] = first[k] * second[k];
    }
  }

  /** Adds the product of two functions to a target. */
  public static void addProduct(double[] first, double[] second, double[] target) {
    for (int k = 0; k < target.length; k++) {
      target[k] += first[k] * second[k];
    }
  }
}
