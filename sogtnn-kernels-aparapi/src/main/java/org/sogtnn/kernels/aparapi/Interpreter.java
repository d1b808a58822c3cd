package org.sogtnn.kernels.aparapi;

import com.aparapi.Kernel;
import com.aparapi.Range;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.exception.QueryFailedException;
import java.util.Arrays;

/**
 * The OpenCL kernel: each work item runs an {@link Encoding} for four pairs. The program and its
 * operators are sent once, and the registers never leave the device.
 *
 * <p>Aparapi translates {@link #run} and what it calls from bytecode, so those methods keep to
 * plain loops over primitive fields, without break, switch or new.
 */
final class Interpreter extends Kernel {
  static final int LANES = 4;

  private final int[] code;
  private final double[] constants;
  private final int codeLength;
  private final int registerCount;
  private double[] registers = new double[1];
  private double[] features = new double[1];
  private double[] weights = new double[1];
  private double[] rows = new double[1];
  private int[] terms = new int[1];
  private int termCount;
  private int capacity;

  Interpreter(int[] code, double[] constants, int registerCount) {
    this.code = code;
    this.constants = constants;
    this.registerCount = registerCount;
    codeLength = code.length;
    setExplicit(true);
    put(code).put(constants);
  }

  /**
   * Compiles the kernel, and returns the largest work group that it can run in. That is often less
   * than the device's own limit, which is all that Aparapi would heed.
   */
  int buildFor(OpenCLDevice device) {
    try {
      return Math.min(getKernelMaxWorkGroupSize(device), device.getMaxWorkItemSize()[0]);
    } catch (QueryFailedException e) {
      throw OpenClEngine.unfit(device, e);
    }
  }

  /** Returns the number of pairs that the buffers hold. */
  int capacity() {
    return capacity;
  }

  void allocate(int items, int rowCount, int weightCount) {
    if (capacity != items * LANES || weights.length < capacity * weightCount) {
      capacity = items * LANES;
      registers = new double[capacity * registerCount];
      rows = new double[Math.max(1, capacity * rowCount)];
      weights = new double[Math.max(1, capacity * weightCount)];
      terms = new int[2 * capacity];
      // A new array makes Aparapi set up its buffers again.
      put(code).put(constants);
    }
  }

  void sendFeatures(double[][] table) {
    termCount = table[0].length;
    if (features.length < table.length * termCount) {
      features = new double[table.length * termCount];
    }
    for (int k = 0; k < table.length; k++) {
      System.arraycopy(table[k], 0, features, k * termCount, termCount);
    }
    put(features);
  }

  /** Spare lanes compute the pair of term 0 with itself, which nobody reads. */
  void sendPairs(int[] bra, int[] ket, double[][] pairWeights, int first) {
    int count = bra.length;
    Arrays.fill(terms, 0);
    System.arraycopy(bra, 0, terms, 0, count);
    System.arraycopy(ket, 0, terms, capacity, count);
    for (int k = 0; k < pairWeights.length; k++) {
      System.arraycopy(pairWeights[k], first, weights, k * capacity, count);
    }
    put(terms).put(weights);
  }

  /** Returns the rows of outputs and scatters, with one column for each pair of the capacity. */
  double[] launch(Range range, String device) {
    execute(range);
    if (!isRunningCL()) {
      throw new IllegalStateException("The kernel did not run on " + device + ".");
    }
    get(rows);
    return rows;
  }

  /** Without this, Aparapi would quietly run the kernel on Java threads. */
  @Override
  public boolean hasFallbackAlgorithm() {
    return true;
  }

  @Override
  public void executeFallbackAlgorithm(Range range, int passId) {
    throw new IllegalStateException("The OpenCL device could not build or run the kernel.");
  }

  @Override
  public void run() {
    int pair = getGlobalId() * LANES;
    int base = pair * registerCount;
    keep(base, 0, 1, 1, 1, 1);
    int pc = 0;
    while (pc < codeLength) {
      int operation = code[pc];
      if (operation == Encoding.SUM) {
        sum(pc, base);
      }
      if (operation == Encoding.DOT) {
        dot(pc, base);
      }
      if (operation == Encoding.DENSE) {
        dense(pc, base);
      }
      if (operation < Encoding.SUM) {
        fetch(pc, base, pair);
      }
      if (operation == Encoding.STORE) {
        store(pc, base, pair);
      }
      if (operation > Encoding.DENSE) {
        if (operation < Encoding.STORE) {
          function(pc, base);
        }
      }
      pc = pc + Encoding.HEADER + 4 * code[pc + 7];
    }
  }

  private void fetch(int pc, int base, int pair) {
    int target = base + code[pc + 1] * LANES;
    int length = code[pc + 2];
    int first = code[pc + 4];
    for (int lane = 0; lane < LANES; lane++) {
      if (code[pc] == Encoding.WEIGHT) {
        registers[target + lane] = weights[first * capacity + pair + lane];
      } else {
        int from = first * termCount + terms[code[pc + 5] * capacity + pair + lane];
        for (int i = 0; i < length; i++) {
          registers[target + i * LANES + lane] = features[from + i * termCount];
        }
      }
    }
  }

  private void store(int pc, int base, int pair) {
    int length = code[pc + 2];
    for (int i = 0; i < length; i++) {
      int to = (code[pc + 1] + i) * capacity + pair;
      int from = base + (code[pc + 4] + i) * LANES;
      rows[to] = registers[from];
      rows[to + 1] = registers[from + 1];
      rows[to + 2] = registers[from + 2];
      rows[to + 3] = registers[from + 3];
    }
  }

  private void sum(int pc, int base) {
    int length = code[pc + 2];
    int count = code[pc + 7];
    int factors = code[pc + 6];
    for (int i = 0; i < length; i++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < count; k++) {
        int at = pc + Encoding.HEADER + 4 * k;
        int left = base + (code[at] + i * code[at + 1]) * LANES;
        int right = base + (code[at + 2] + i * code[at + 3]) * LANES;
        double factor = constants[factors + k];
        s0 = fma(factor * registers[left], registers[right], s0);
        s1 = fma(factor * registers[left + 1], registers[right + 1], s1);
        s2 = fma(factor * registers[left + 2], registers[right + 2], s2);
        s3 = fma(factor * registers[left + 3], registers[right + 3], s3);
      }
      keep(base + (code[pc + 1] + i) * LANES, code[pc + 3], s0, s1, s2, s3);
    }
  }

  private void dot(int pc, int base) {
    int length = code[pc + 2];
    int at = pc + Encoding.HEADER;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < length; i++) {
      int left = base + (code[at] + i * code[at + 1]) * LANES;
      int right = base + (code[at + 2] + i * code[at + 3]) * LANES;
      s0 = fma(registers[left], registers[right], s0);
      s1 = fma(registers[left + 1], registers[right + 1], s1);
      s2 = fma(registers[left + 2], registers[right + 2], s2);
      s3 = fma(registers[left + 3], registers[right + 3], s3);
    }
    double factor = constants[code[pc + 6]];
    keep(
        base + code[pc + 1] * LANES,
        code[pc + 3],
        factor * s0,
        factor * s1,
        factor * s2,
        factor * s3);
  }

  private void dense(int pc, int base) {
    int length = code[pc + 2];
    int depth = code[pc + 5];
    for (int i = 0; i < length; i = i + 4) {
      tile(
          base + (code[pc + 1] + i) * LANES,
          base + code[pc + 4] * LANES,
          code[pc + 3],
          code[pc + 6] + i * depth,
          depth,
          length - i);
    }
  }

  private void tile(int target, int source, int add, int at, int depth, int height) {
    double c00 = 0;
    double c01 = 0;
    double c02 = 0;
    double c03 = 0;
    double c10 = 0;
    double c11 = 0;
    double c12 = 0;
    double c13 = 0;
    double c20 = 0;
    double c21 = 0;
    double c22 = 0;
    double c23 = 0;
    double c30 = 0;
    double c31 = 0;
    double c32 = 0;
    double c33 = 0;
    for (int k = 0; k < depth; k++) {
      double b0 = registers[source + k * LANES];
      double b1 = registers[source + k * LANES + 1];
      double b2 = registers[source + k * LANES + 2];
      double b3 = registers[source + k * LANES + 3];
      double a = constants[at + 4 * k];
      c00 = fma(a, b0, c00);
      c01 = fma(a, b1, c01);
      c02 = fma(a, b2, c02);
      c03 = fma(a, b3, c03);
      a = constants[at + 4 * k + 1];
      c10 = fma(a, b0, c10);
      c11 = fma(a, b1, c11);
      c12 = fma(a, b2, c12);
      c13 = fma(a, b3, c13);
      a = constants[at + 4 * k + 2];
      c20 = fma(a, b0, c20);
      c21 = fma(a, b1, c21);
      c22 = fma(a, b2, c22);
      c23 = fma(a, b3, c23);
      a = constants[at + 4 * k + 3];
      c30 = fma(a, b0, c30);
      c31 = fma(a, b1, c31);
      c32 = fma(a, b2, c32);
      c33 = fma(a, b3, c33);
    }
    keep(target, add, c00, c01, c02, c03);
    if (height > 1) {
      keep(target + 1 * LANES, add, c10, c11, c12, c13);
    }
    if (height > 2) {
      keep(target + 2 * LANES, add, c20, c21, c22, c23);
    }
    if (height > 3) {
      keep(target + 3 * LANES, add, c30, c31, c32, c33);
    }
  }

  private void function(int pc, int base) {
    int operation = code[pc];
    for (int lane = 0; lane < LANES; lane++) {
      double x = registers[base + code[pc + 4] * LANES + lane];
      double y = 1 / x;
      if (operation == Encoding.INVERSE_ROOT) {
        y = 1 / sqrt(x);
      }
      if (operation == Encoding.EXP) {
        y = exp(x);
      }
      if (operation == Encoding.SERIES) {
        y = clenshaw(x, code[pc + 6], code[pc + 5]);
      }
      registers[base + code[pc + 1] * LANES + lane] = y;
    }
  }

  private double clenshaw(double x, int at, int count) {
    double next = 0;
    double last = 0;
    for (int k = count - 1; k > 0; k--) {
      double value = 2 * x * next + constants[at + k] - last;
      last = next;
      next = value;
    }
    return x * next + constants[at] - last;
  }

  private void keep(int target, int add, double v0, double v1, double v2, double v3) {
    if (add == 0) {
      registers[target] = v0;
      registers[target + 1] = v1;
      registers[target + 2] = v2;
      registers[target + 3] = v3;
    } else {
      registers[target] = registers[target] + v0;
      registers[target + 1] = registers[target + 1] + v1;
      registers[target + 2] = registers[target + 2] + v2;
      registers[target + 3] = registers[target + 3] + v3;
    }
  }
}
