package org.sogtnn.ansatz.network;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A network without hidden layers: the parameters are the factors' coefficients in the axis's
 * basis. It can give every factor that a {@link Network} can, since that is projected on the same
 * basis.
 *
 * @param rowSize the number of basis functions
 */
public record LinearFactors(int rowSize) implements FactorMap {
  private static final Inverse IDENTITY =
      new Inverse() {
        @Override
        public double[][] outputs(double[][] factors) {
          return factors;
        }

        @Override
        public double[][] byFactor(double[][] byOutput) {
          return byOutput;
        }
      };

  @Override
  public int width() {
    return 0;
  }

  @Override
  public int hiddenSize() {
    return 0;
  }

  @Override
  public double[] startHidden(boolean preconditioned, RandomGenerator random) {
    return new double[0];
  }

  @Override
  public Pass forward(double[] parameters, int offset) {
    return new Pass() {
      @Override
      public double[][] factors(double[][] outputs) {
        return Arrays.stream(outputs).map(double[]::clone).toArray(double[][]::new);
      }

      @Override
      public void backward(double[][] byFactor, double[] gradient) {
        setOutputs(gradient, offset, byFactor);
      }

      @Override
      public Inverse inverse(double damping) {
        return IDENTITY;
      }
    };
  }
}
