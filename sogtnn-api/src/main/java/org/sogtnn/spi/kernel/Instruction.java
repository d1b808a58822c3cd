package org.sogtnn.spi.kernel;

import java.util.List;

/**
 * One step of a {@link PairProgram}. Below, R is the pair's registers and i runs over the length.
 * Where {@code add} is set, the value is added to the target instead of replacing it.
 */
public sealed interface Instruction {
  /** Which term of the pair. */
  enum Side {
    /** The first. */
    BRA,
    /** The second. */
    KET
  }

  /** A function of one number. */
  enum Unary {
    /** 1/x. */
    RECIPROCAL,
    /** 1/√x. */
    INVERSE_ROOT,
    /** exp(x), where any result under 1e-300 may stand for any other. */
    EXP
  }

  /** R[target + i] = features[feature + i][the side's term]. */
  record Load(int target, int length, Side side, int feature) implements Instruction {}

  /** R[target] = weights[index][pair]. */
  record Weight(int target, int index) implements Instruction {}

  /** The value factor · R[left + i · leftStride] · R[right + i · rightStride]. */
  record Product(double factor, int left, int leftStride, int right, int rightStride) {}

  /** R[target + i] = the sum of the products, which is zero if there are none. */
  record Sum(int target, int length, boolean add, List<Product> products) implements Instruction {}

  /** R[target] = the product summed over i. */
  record Dot(int target, int length, boolean add, Product product) implements Instruction {}

  /** R[target + i] = Σ_k matrix[i][k] · R[source + k]. Instructions share equal matrix objects. */
  record Dense(int target, int source, boolean add, double[][] matrix) implements Instruction {}

  /** R[target] = function(R[source]). */
  record Apply(int target, int source, Unary function) implements Instruction {}

  /** R[target] = Σ_k coefficients[k] · T_k(R[source]), a Chebyshev series. */
  record Series(int target, int source, double[] coefficients) implements Instruction {}

  /** Sets outputs[index][pair] = R[source]. */
  record Output(int source, int index) implements Instruction {}

  /** Adds R[source + i] to sums[feature + i][the side's term], as the gradient of a load does. */
  record Scatter(int source, int length, Side side, int feature) implements Instruction {}
}
