package org.sogtnn.kernels.aparapi;

import com.aparapi.Range;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.exception.QueryFailedException;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * The OpenCL kernel. A launch takes the pairs in rounds of two passes. In the first, each work item
 * runs an {@link Encoding} for four pairs at a time. In the second, the items add up each term's
 * sums.
 *
 * <p>Aparapi translates {@link #run} and what it calls from bytecode, so those methods keep to
 * plain loops over primitive fields, without break, switch or new.
 */
abstract class Interpreter extends Buffers {
  Interpreter(PairProgram program, Encoding encoding) {
    super(program, encoding);
  }

  /**
   * Returns the distance between a pair's consecutive registers. As a field, it would halve the
   * speed on a CPU.
   */
  abstract int stride();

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

  /** Runs all rounds. */
  void launch(OpenCLDevice target, String name) {
    execute(Range.create(target, items, group), 2 * (padded / capacity));
    if (!isRunningCL()) {
      throw new IllegalStateException("The kernel did not run on " + name + ".");
    }
  }

  @Override
  public void run() {
    int round = getPassId() / 2;
    if (getPassId() % 2 == 1) {
      addUp(round);
    } else {
      int first = getGlobalId() * LANES;
      int base = first / stride() * stride() * registerCount + first % stride();
      int end = min(capacity, pairCount - round * capacity);
      for (int place = first; place < end; place = place + items * LANES) {
        interpret(base, place, round * capacity + place);
      }
    }
  }

  /** Each group takes a span of the sums, and its items take turns within that. */
  private void addUp(int round) {
    int total = summedFeatures * termCount;
    int span = (total + items / group - 1) / (items / group);
    int first = getGlobalId() / group * span;
    int end = min(total, first + span);
    for (int index = first + getGlobalId() % group; index < end; index = index + group) {
      int feature = index / termCount;
      double sum = 0;
      if (round > 0) {
        sum = sums[index];
      }
      for (int k = featureStarts[feature]; k < featureStarts[feature + 1]; k++) {
        int row = featureRows[k] / 2 * capacity;
        int list = (2 * round + featureRows[k] % 2) * termCount + index % termCount;
        for (int m = starts[list]; m < starts[list + 1]; m++) {
          sum = sum + rows[row + members[m]];
        }
      }
      sums[index] = sum;
    }
  }

  /** Takes where register 0 begins, and the first pair's place in the round and in the launch. */
  private void interpret(int base, int place, int pair) {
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
        load(pc, base, pair);
      }
      if (operation == Encoding.STORE) {
        store(pc, base, place);
      }
      if (operation == Encoding.OUTPUT) {
        output(pc, base, pair);
      }
      if (operation > Encoding.DENSE) {
        if (operation < Encoding.STORE) {
          function(pc, base);
        }
      }
      pc = pc + Encoding.HEADER + 4 * code[pc + 7];
    }
  }

  private void load(int pc, int base, int pair) {
    int target = base + code[pc + 1] * stride();
    int length = code[pc + 2];
    int first = code[pc + 4];
    for (int lane = 0; lane < LANES; lane++) {
      if (code[pc] == Encoding.WEIGHT) {
        registers[target + lane] = weights[first * padded + pair + lane];
      } else {
        int from = first * termCount + terms[code[pc + 5] * padded + pair + lane];
        for (int i = 0; i < length; i++) {
          registers[target + i * stride() + lane] = features[from + i * termCount];
        }
      }
    }
  }

  private void output(int pc, int base, int pair) {
    for (int lane = 0; lane < LANES; lane++) {
      outputs[code[pc + 1] * padded + pair + lane] =
          registers[base + code[pc + 4] * stride() + lane];
    }
  }

  private void store(int pc, int base, int place) {
    int length = code[pc + 2];
    for (int i = 0; i < length; i++) {
      int to = (code[pc + 1] + i) * capacity + place;
      int from = base + (code[pc + 4] + i) * stride();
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
        int left = base + (code[at] + i * code[at + 1]) * stride();
        int right = base + (code[at + 2] + i * code[at + 3]) * stride();
        double factor = constants[factors + k];
        s0 = fma(factor * registers[left], registers[right], s0);
        s1 = fma(factor * registers[left + 1], registers[right + 1], s1);
        s2 = fma(factor * registers[left + 2], registers[right + 2], s2);
        s3 = fma(factor * registers[left + 3], registers[right + 3], s3);
      }
      keep(base + (code[pc + 1] + i) * stride(), code[pc + 3], s0, s1, s2, s3);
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
      int left = base + (code[at] + i * code[at + 1]) * stride();
      int right = base + (code[at + 2] + i * code[at + 3]) * stride();
      s0 = fma(registers[left], registers[right], s0);
      s1 = fma(registers[left + 1], registers[right + 1], s1);
      s2 = fma(registers[left + 2], registers[right + 2], s2);
      s3 = fma(registers[left + 3], registers[right + 3], s3);
    }
    double factor = constants[code[pc + 6]];
    keep(
        base + code[pc + 1] * stride(),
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
          base + (code[pc + 1] + i) * stride(),
          base + code[pc + 4] * stride(),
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
      double b0 = registers[source + k * stride()];
      double b1 = registers[source + k * stride() + 1];
      double b2 = registers[source + k * stride() + 2];
      double b3 = registers[source + k * stride() + 3];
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
      keep(target + stride(), add, c10, c11, c12, c13);
    }
    if (height > 2) {
      keep(target + 2 * stride(), add, c20, c21, c22, c23);
    }
    if (height > 3) {
      keep(target + 3 * stride(), add, c30, c31, c32, c33);
    }
  }

  private void function(int pc, int base) {
    int operation = code[pc];
    for (int lane = 0; lane < LANES; lane++) {
      double x = registers[base + code[pc + 4] * stride() + lane];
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
      registers[base + code[pc + 1] * stride() + lane] = y;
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
