package org.sogtnn.ansatz.network;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * How trainable parameters give the factors of one coordinate of one electron. The parameters lie
 * in one array from an offset: first the hidden layers, if there are any, and then a linear output
 * layer with one row for each term.
 */
public sealed interface FactorMap permits Network, LinearFactors {
  /** The map with its hidden layers held at one point, where it is linear in the output layer. */
  interface Pass {
    /** Returns the factors [term][basis function] of an output layer, as a new array. */
    double[][] factors(double[][] outputs);

    /** Writes the gradient by all layers, given the gradient by the factors. */
    void backward(double[][] byFactor, double[] gradient);

    /** Returns the inverse of {@link #factors}, damped where that map is nearly singular. */
    Inverse inverse(double damping);
  }

  /** The linear map from factors to the output layer that comes closest to them. */
  interface Inverse {
    /** Returns the output layer for factors [term][basis function]. */
    double[][] outputs(double[][] factors);

    /**
     * Applies the transposed map, which turns a gradient by the outputs into one by the factors.
     */
    double[][] byFactor(double[][] byOutput);
  }

  /** Returns the number of neurons in a hidden layer; zero if there are none. */
  int width();

  /** Returns the number of parameters in the hidden layers. */
  int hiddenSize();

  /** Returns the number of parameters in one term's row of the output layer. */
  int rowSize();

  /** Returns starting hidden layers; {@code preconditioned} says what kind the optimiser needs. */
  double[] startHidden(boolean preconditioned, RandomGenerator random);

  /** Runs the hidden layers. */
  Pass forward(double[] parameters, int offset);

  /** Returns the number of parameters. */
  default int size(int rank) {
    return hiddenSize() + rank * rowSize();
  }

  /** Returns the output layer's rows, from parameters or from a vector laid out alike. */
  default double[][] outputs(double[] parameters, int offset, int rank) {
    return rows(parameters, offset + hiddenSize(), rank);
  }

  /** Writes an output layer. */
  default void setOutputs(double[] parameters, int offset, double[][] outputs) {
    store(outputs, parameters, offset + hiddenSize());
  }

  /** Returns consecutive rows of {@link #rowSize} parameters. */
  default double[][] rows(double[] parameters, int first, int count) {
    double[][] rows = new double[count][];
    int size = rowSize();
    Arrays.setAll(
        rows, i -> Arrays.copyOfRange(parameters, first + i * size, first + (i + 1) * size));
    return rows;
  }

  /** Writes such rows. */
  default void store(double[][] rows, double[] parameters, int first) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, parameters, first + i * rowSize(), rowSize());
    }
  }
}
