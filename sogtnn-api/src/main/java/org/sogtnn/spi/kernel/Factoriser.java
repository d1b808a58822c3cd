package org.sogtnn.spi.kernel;

/** A library's Cholesky factorisation M = UᵀU of a symmetric matrix. */
@FunctionalInterface
public interface Factoriser {
  /**
   * Reads the upper triangle of M, and overwrites it with U. Returns false, and leaves the matrix
   * undefined, if M is not finite and positive definite.
   */
  boolean factor(double[][] matrix);
}
