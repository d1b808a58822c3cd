package org.sogtnn.ansatz.product;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.ansatz.network.FactorMap;
import org.sogtnn.core.linear.Cholesky;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Superposition.Solution;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.term.Form;

/**
 * The preconditioner of the networks: a cheap guess at the inverse of the energy's Hessian. It has
 * one block for each slot, which is one coordinate of one electron.
 *
 * <p>The curvature along term t's factor is about α_t² S_tt (T + e_t), where T, the axis's
 * stiffness, is the kinetic energy of each basis function, and e_t is half the term's excitation
 * energy. Two terms whose other factors overlap respond alike, which the inverse of those overlaps
 * undoes. The output layer is linear, so all this carries over to it through the pseudo-inverse of
 * the hidden features. A hidden weight moves every term at once, and gets one small scale. The
 * constants were found by trial.
 */
final class FactorMetric implements Objective.Metric {
  /** The most that one step may change a factor, relative to its length. */
  private static final double LARGEST_CHANGE = 0.5;

  /** Added to the diagonal of the overlaps between terms, which may be nearly singular. */
  private static final double OVERLAP_DAMPING = 0.05;

  /** Terms lighter than this move as if they had this weight, or their steps would be huge. */
  private static final double WEIGHT_DAMPING = 1e-7;

  /** The step of hidden weights, relative to their mean inverse curvature. */
  private static final double HIDDEN_SHARE = 0.3;

  /** The share of a term's excitation energy that adds to its stiffness. */
  private static final double EXCITATION_SHARE = 0.5;

  /** Keeps the pseudo-inverse finite where hidden features are nearly dependent. */
  private static final double FEATURE_DAMPING = 1e-8;

  /**
   * One slot's block. {@code scales} [term][function] is the curvature to the power -½; {@code
   * coupling} [term][term] is the inverse of the other factors' overlaps.
   */
  private record Block(
      FactorMap.Inverse inverse, double[][] scales, double[][] coupling, double hiddenScale) {}

  private final Networks networks;
  private final Problem problem;
  private final List<Networks.Output> outputs;
  private final List<Block> blocks;

  FactorMetric(
      Networks networks,
      ProductModel model,
      double[] position,
      List<Networks.Output> outputs,
      Solution solution) {
    this.networks = networks;
    this.outputs = outputs;
    problem = model.problem();
    Workers workers = problem.workers();
    List<double[][]> overlaps =
        workers.map(outputs.size(), slot -> gram(outputs.get(slot).factors()));
    // A tighter tolerance lets terms of smaller weight affect the energy, so the least weight
    // follows it.
    double damping = WEIGHT_DAMPING * Math.min(1, problem.goal().tolerance() / 1e-7);
    double[] amplitudes = new double[networks.rank()];
    double[] energies = new double[networks.rank()];
    for (int t = 0; t < amplitudes.length; t++) {
      amplitudes[t] =
          Math.copySign(
              Math.sqrt(Math.abs(solution.weight(t)) + 1e-3 * damping), solution.alpha()[t]);
      energies[t] = EXCITATION_SHARE * Math.max(solution.excitation(t), model.scales().gap());
    }
    blocks =
        workers.map(
            outputs.size(),
            slot -> {
              double[][] coupling = coupling(overlaps, slot, amplitudes, damping);
              return block(slot, position, amplitudes, energies, coupling);
            });
  }

  private double[][] gram(double[][] rows) {
    return multiply(rows, Matrices.transpose(rows));
  }

  private double[][] coupling(
      List<double[][]> overlaps, int slot, double[] amplitudes, double damping) {
    double[][] matrix = Matrices.of(amplitudes.length, amplitudes.length, (s, t) -> 1);
    for (int t = 0; t < matrix.length; t++) {
      for (int other = 0; other < overlaps.size(); other++) {
        matrix[t] =
            other == slot ? matrix[t] : MathArrays.ebeMultiply(matrix[t], overlaps.get(other)[t]);
      }
      matrix[t][t] += OVERLAP_DAMPING + damping / (amplitudes[t] * amplitudes[t]);
    }
    return Cholesky.of(matrix, problem.engine()).orElseThrow().inverse(problem.engine());
  }

  private Block block(
      int slot, double[] position, double[] amplitudes, double[] energies, double[][] coupling) {
    FactorMap network = networks.network(slot);
    Networks.Output output = outputs.get(slot);
    int particle = slot / problem.system().dimensions();
    double inverseMass =
        problem.hamiltonian().forms(Form.Kinetic.class).get(0).entry(particle, particle);
    double[] stiffness = MathArrays.scale(inverseMass, networks.axis(slot).stiffness());
    double[][] scales =
        Matrices.of(
            amplitudes.length,
            stiffness.length,
            (t, m) ->
                output.lengths()[t] / (amplitudes[t] * Math.sqrt(stiffness[m] + energies[t])));
    double[][] weights = network.outputs(position, networks.offset(slot), amplitudes.length);
    double mean = Arrays.stream(stiffness).average().orElseThrow();
    double curvature = 0;
    for (int t = 0; t < amplitudes.length; t++) {
      curvature +=
          Math.pow(amplitudes[t] / output.lengths()[t], 2)
              * Matrices.dot(weights[t], weights[t])
              * (mean + energies[t]);
    }
    return new Block(
        output.pass().inverse(FEATURE_DAMPING), scales, coupling, HIDDEN_SHARE / curvature);
  }

  @Override
  public double[] precondition(double[] gradient) {
    double[] step = new double[gradient.length];
    problem.workers().forEach(blocks.size(), slot -> precondition(slot, gradient, step));
    return step;
  }

  private void precondition(int slot, double[] gradient, double[] step) {
    Block block = blocks.get(slot);
    FactorMap network = networks.network(slot);
    int offset = networks.offset(slot);
    Matrices.addScaled(step, block.hiddenScale, gradient, offset, offset + network.hiddenSize());
    double[][] byOutput = network.outputs(gradient, offset, networks.rank());
    double[][] byFactor = networks.confine(slot, block.inverse.byFactor(byOutput));
    double[][] change =
        scaled(multiply(block.coupling, scaled(byFactor, block.scales)), block.scales);
    network.setOutputs(step, offset, block.inverse.outputs(networks.confine(slot, change)));
  }

  @Override
  public double length(double[] step) {
    double longest = 0;
    for (int slot = 0; slot < blocks.size(); slot++) {
      Networks.Output output = outputs.get(slot);
      double[][] weights =
          networks.network(slot).outputs(step, networks.offset(slot), networks.rank());
      double[][] change = output.pass().factors(weights);
      for (int t = 0; t < change.length; t++) {
        longest =
            Math.max(longest, Math.sqrt(Matrices.dot(change[t], change[t])) / output.lengths()[t]);
      }
    }
    return longest / LARGEST_CHANGE;
  }

  private double[][] multiply(double[][] left, double[][] right) {
    return problem.engine().multiply(left, right);
  }

  private static double[][] scaled(double[][] rows, double[][] scales) {
    Arrays.setAll(rows, t -> MathArrays.ebeMultiply(rows[t], scales[t]));
    return rows;
  }
}
