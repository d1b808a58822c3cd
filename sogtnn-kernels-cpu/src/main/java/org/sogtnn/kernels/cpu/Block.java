package org.sogtnn.kernels.cpu;

import java.util.Arrays;
import org.sogtnn.spi.kernel.Instruction.Load;
import org.sogtnn.spi.kernel.Instruction.Output;
import org.sogtnn.spi.kernel.Instruction.Scatter;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.Instruction.Weight;
import org.sogtnn.spi.kernel.PairKernel;

/**
 * One thread's working memory for a block of pairs. Each pair has one lane, which is one position
 * in every register. This class copies between the lanes and the arrays of terms and pairs.
 */
final class Block {
  /** With a 16-byte array header, this puts registers on cache lines if the array starts on one. */
  private static final int PADDING = 6;

  private static final double[][] NONE = {};

  /** The arrays of one call. */
  record Batch(
      double[][] features, PairKernel.Pairs pairs, double[][] weights, double[][] outputs) {}

  private final Lanes lanes;
  private final int width;
  private final double[] registers;
  private final double[] mask;
  private double[] sums = new double[0];
  private int stride;
  private Batch batch = new Batch(NONE, new PairKernel.Pairs(new int[0], new int[0]), NONE, NONE);
  private int first;
  private int used;

  Block(Lanes lanes, int count) {
    this.lanes = lanes;
    width = lanes.width();
    registers = new double[address(count, width)];
    mask = new double[width];
    Arrays.fill(registers, PADDING, PADDING + width, 1);
  }

  static int address(int register, int width) {
    return Math.addExact(PADDING, Math.multiplyExact(register, width));
  }

  double[] registers() {
    return registers;
  }

  /** Moves to the pairs from {@code firstPair} on. Spare lanes repeat the last, and are ignored. */
  void select(Batch newBatch, int firstPair) {
    batch = newBatch;
    first = firstPair;
    used = Math.min(width, batch.pairs.size() - first);
  }

  void load(Load load) {
    int[] terms = terms(load.side());
    int target = address(load.target(), width);
    if (endOfRun(terms, 0) == width) {
      lanes.gather(registers, target, batch.features, load.feature(), load.length(), terms[first]);
      return;
    }
    for (int lane = 0, end; lane < used; lane = end) {
      end = endOfRun(terms, lane);
      for (int i = 0; i < load.length(); i++) {
        double[] feature = batch.features[load.feature() + i];
        System.arraycopy(
            feature, terms[first + lane], registers, target + i * width + lane, end - lane);
      }
    }
    for (int i = 0; used < width && i < load.length(); i++) {
      repeatLast(target + i * width);
    }
  }

  void weight(Weight weight) {
    int target = address(weight.target(), width);
    System.arraycopy(batch.weights[weight.index()], first, registers, target, used);
    repeatLast(target);
  }

  void output(Output output) {
    int source = address(output.source(), width);
    System.arraycopy(registers, source, batch.outputs[output.index()], first, used);
  }

  /**
   * Adds each lane to its term's sums. Lanes of consecutive terms are added as one whole register,
   * with the other lanes masked to zero; the sums are padded at both ends to allow that.
   */
  void scatter(Scatter scatter) {
    int[] terms = terms(scatter.side());
    int source = address(scatter.source(), width);
    for (int lane = 0, end; lane < used; lane = end) {
      end = endOfRun(terms, lane);
      Arrays.fill(mask, 0);
      Arrays.fill(mask, lane, end, 1);
      int at = width + scatter.feature() * stride + terms[first + lane] - lane;
      lanes.scatter(registers, source, scatter.length(), mask, sums, at, stride);
    }
  }

  void clearSums(int features, int terms) {
    // Rows at least a block apart keep one row's store from stalling the next row's load.
    stride = Math.max(terms, width);
    int size = features * stride + 2 * width;
    if (sums.length == size) {
      Arrays.fill(sums, 0);
    } else {
      sums = new double[size];
    }
  }

  void addSumsTo(double[][] total) {
    for (int feature = 0; feature < total.length; feature++) {
      double[] row = total[feature];
      for (int term = 0; term < row.length; term++) {
        row[term] += sums[width + feature * stride + term];
      }
    }
  }

  private void repeatLast(int register) {
    Arrays.fill(registers, register + used, register + width, registers[register + used - 1]);
  }

  private int[] terms(Side side) {
    return side == Side.BRA ? batch.pairs.bra() : batch.pairs.ket();
  }

  private int endOfRun(int[] terms, int lane) {
    int end = lane + 1;
    while (end < used && terms[first + end] == terms[first + end - 1] + 1) {
      end++;
    }
    return end;
  }
}
