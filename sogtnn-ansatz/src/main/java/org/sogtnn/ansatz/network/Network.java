package org.sogtnn.ansatz.network;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.linear.Cholesky;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.spi.kernel.Engine;

/**
 * The network of one coordinate of one electron (the paper's equation 3.5), with layers of 1,
 * width, width and rank neurons: φ(ξ) = W₃ sin(W₂ sin(W₁ξ + b₁) + b₂) + b₃, where ξ in [-1, 1] is
 * the axis's smooth coordinate. Output t, projected on the axis's basis, is term t's factor, so no
 * derivative in x is ever needed.
 *
 * <p>Parameters lie in one array from an offset: W₁, then b₁, then a row of W₂ for each neuron with
 * its bias last, then such a row of W₃ for each output.
 */
public final class Network implements FactorMap {
  /** W₂ starts as this times an orthogonal matrix: nearly linear, so it keeps the conditioning. */
  private static final double SECOND_GAIN = 0.7;

  /** The highest frequency in ξ of the low-frequency start; found by trial. */
  private static final double LOW_BAND = 40;

  /**
   * What a forward pass computes: the first layer's values and both layers' slopes [neuron][node],
   * and the features, which are the second layer's values projected [neuron][basis function].
   * Values and features end with a constant neuron, which carries the bias.
   */
  private record Layers(
      double[][] first, double[][] firstSlopes, double[][] secondSlopes, double[][] features) {}

  private final Engine engine;
  private final int width;
  private final double[] inputs;
  private final double[] ones;
  private final double[][] projection;
  private final double[][] injection;

  /** Creates the network of an axis. */
  public Network(AxisBasis axis, int width, Engine engine) {
    this.engine = engine;
    this.width = width;
    inputs = axis.grid().chart();
    ones = DoubleStream.generate(() -> 1).limit(inputs.length).toArray();
    injection =
        Matrices.of(
            axis.size(),
            axis.nodes(),
            (m, k) -> axis.samples()[m][k] * Math.sqrt(axis.grid().measure()[k]));
    projection = Matrices.transpose(injection);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int hiddenSize() {
    return width * (width + 3);
  }

  @Override
  public int rowSize() {
    return width + 1;
  }

  /**
   * Returns starting hidden layers. With {@code wholeBand}, the first layer's frequencies cover
   * those of the basis evenly, which makes the features well conditioned. Otherwise they are low,
   * which an optimiser without a preconditioner needs.
   */
  @Override
  public double[] startHidden(boolean wholeBand, RandomGenerator random) {
    double[] hidden = new double[hiddenSize()];
    double spacing = Math.PI / 2 * Math.max(1, (double) injection.length / width);
    for (int j = 0; j < width; j++) {
      hidden[j] = wholeBand ? (j + 1) * spacing : LOW_BAND * (j + random.nextDouble()) / width;
      hidden[width + j] = wholeBand ? hidden[j] : 2 * Math.PI * random.nextDouble();
    }
    double[][] noise = Matrices.of(width, width, (i, j) -> random.nextGaussian());
    double[][] orthogonal =
        new QRDecomposition(MatrixUtils.createRealMatrix(noise)).getQT().getData();
    for (int i = 0; i < width; i++) {
      double[] row = MathArrays.scale(SECOND_GAIN, orthogonal[i]);
      System.arraycopy(row, 0, hidden, 2 * width + i * (width + 1), width);
    }
    return hidden;
  }

  @Override
  public Pass forward(double[] parameters, int offset) {
    Layers layers = layers(parameters, offset);
    return new Pass() {
      @Override
      public double[][] factors(double[][] outputs) {
        return engine.multiply(outputs, layers.features);
      }

      @Override
      public void backward(double[][] byFactor, double[] gradient) {
        propagateBack(parameters, offset, layers, byFactor, gradient);
      }

      @Override
      public Inverse inverse(double damping) {
        double[][] toOutput = pseudoInverse(layers, damping);
        return new PseudoInverse(engine, toOutput, Matrices.transpose(toOutput));
      }
    };
  }

  private Layers layers(double[] parameters, int offset) {
    double[][] first = new double[width + 1][];
    double[][] firstSlopes = new double[width][];
    for (int j = 0; j < width; j++) {
      first[j] = MathArrays.scale(parameters[offset + width + j], ones);
      Matrices.addScaled(first[j], parameters[offset + j], inputs);
      firstSlopes[j] = Sine.activate(first[j]);
    }
    first[width] = ones;
    double[][] second =
        Arrays.copyOf(
            engine.multiply(rows(parameters, offset + 2 * width, width), first), width + 1);
    double[][] secondSlopes = new double[width][];
    Arrays.setAll(secondSlopes, j -> Sine.activate(second[j]));
    second[width] = ones;
    return new Layers(first, firstSlopes, secondSlopes, engine.multiply(second, projection));
  }

  /** Back-propagates the gradient by the factors [term][basis function] to all layers. */
  private void propagateBack(
      double[] parameters, int offset, Layers pass, double[][] byFactor, double[] gradient) {
    double[][] byFunction = Matrices.transpose(byFactor);
    setOutputs(gradient, offset, Matrices.transpose(engine.multiply(pass.features, byFunction)));
    double[][] outputs =
        Arrays.copyOf(Matrices.transpose(outputs(parameters, offset, byFactor.length)), width);
    double[][] bySecond = engine.multiply(engine.multiply(outputs, byFactor), injection);
    Arrays.setAll(bySecond, j -> MathArrays.ebeMultiply(bySecond[j], pass.secondSlopes[j]));
    store(engine.multiply(bySecond, Matrices.transpose(pass.first)), gradient, offset + 2 * width);
    double[][] byFirst =
        engine.multiply(Matrices.transpose(rows(parameters, offset + 2 * width, width)), bySecond);
    for (int j = 0; j < width; j++) {
      double[] change = MathArrays.ebeMultiply(byFirst[j], pass.firstSlopes[j]);
      gradient[offset + j] = Matrices.dot(change, inputs);
      gradient[offset + width + j] = Matrices.dot(change, ones);
    }
  }

  /**
   * Returns the matrix [basis function][neuron] that turns factors into the output layer that comes
   * closest to them: the features' pseudo-inverse, damped relative to their mean square.
   */
  private double[][] pseudoInverse(Layers pass, double damping) {
    double[][] transposed = Matrices.transpose(pass.features);
    double[][] gram = engine.multiply(transposed, pass.features);
    double mean =
        IntStream.range(0, gram.length).mapToDouble(m -> gram[m][m]).average().orElseThrow();
    for (int m = 0; m < gram.length; m++) {
      gram[m][m] += damping * mean;
    }
    return engine.multiply(Cholesky.of(gram, engine).orElseThrow().inverse(engine), transposed);
  }

  private record PseudoInverse(Engine engine, double[][] toOutput, double[][] toFactor)
      implements Inverse {
    @Override
    public double[][] outputs(double[][] factors) {
      return engine.multiply(factors, toOutput);
    }

    @Override
    public double[][] byFactor(double[][] byOutput) {
      return engine.multiply(byOutput, toFactor);
    }
  }
}
