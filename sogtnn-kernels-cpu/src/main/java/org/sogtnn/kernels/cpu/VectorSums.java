package org.sogtnn.kernels.cpu;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.sogtnn.kernels.cpu.VectorLanes.N;
import static org.sogtnn.kernels.cpu.VectorLanes.SPECIES;
import static org.sogtnn.kernels.cpu.VectorLanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Sums of products over runs of registers, encoded as {@link Arithmetic} describes. Products are
 * taken two at a time, in loops simple enough for the compiler to drop their bounds checks. One
 * that has no partner is paired with itself at zero weight.
 */
final class VectorSums {
  private VectorSums() {}

  /** Runs the sum whose header is at {@code pc} and whose first factor is at {@code f}. */
  static void sum(double[] r, int[] code, int pc, double[] factors, int f) {
    int target = code[pc];
    int size = code[pc + 1] * WIDTH;
    int count = code[pc + 2];
    boolean add = code[pc + 3] != 0;
    if (count == 0 && !add) {
      Arrays.fill(r, target, target + size, 0);
    }
    for (int k = 0; k < count; k++) {
      int first = pc + 4 + 4 * k;
      double firstFactor = factors[f + k];
      boolean paired =
          k + 1 < count && code[first + 1] == code[first + 5] && code[first + 3] == code[first + 7];
      int second = paired ? first + 4 : first;
      double secondFactor = paired ? factors[f + ++k] : 0;
      if (code[first + 1] == WIDTH && code[first + 3] == WIDTH) {
        ofRuns(r, target, size, add, code, first, firstFactor, second, secondFactor);
      } else if (code[first + 1] == 0 && code[first + 3] == WIDTH) {
        ofScaledRuns(r, target, size, add, code, first, firstFactor, second, secondFactor);
      } else {
        ofAnyStrides(r, target, size, add, code, first, firstFactor, second, secondFactor);
      }
      add = true;
    }
  }

  /** Both operands of each product run along with the target. */
  private static void ofRuns(
      double[] r,
      int target,
      int size,
      boolean add,
      int[] code,
      int first,
      double firstFactor,
      int second,
      double secondFactor) {
    int left0 = code[first];
    int right0 = code[first + 2];
    int left1 = code[second];
    int right1 = code[second + 2];
    DoubleVector factor0 = DoubleVector.broadcast(SPECIES, firstFactor);
    DoubleVector factor1 = DoubleVector.broadcast(SPECIES, secondFactor);
    if (!add) {
      Arrays.fill(r, target, target + size, 0);
    }
    for (int i = 0; i < size; i += N) {
      DoubleVector sum = fromArray(SPECIES, r, target + i);
      sum =
          fromArray(SPECIES, r, left0 + i).mul(factor0).fma(fromArray(SPECIES, r, right0 + i), sum);
      sum =
          fromArray(SPECIES, r, left1 + i).mul(factor1).fma(fromArray(SPECIES, r, right1 + i), sum);
      sum.intoArray(r, target + i);
    }
  }

  /** The left operand of each product is one register, which is repeated. */
  private static void ofScaledRuns(
      double[] r,
      int target,
      int size,
      boolean add,
      int[] code,
      int first,
      double firstFactor,
      int second,
      double secondFactor) {
    int right0 = code[first + 2];
    int right1 = code[second + 2];
    DoubleVector a0 = fromArray(SPECIES, r, code[first]).mul(firstFactor);
    DoubleVector a1 = fromArray(SPECIES, r, code[first] + N).mul(firstFactor);
    DoubleVector a2 = fromArray(SPECIES, r, code[first] + 2 * N).mul(firstFactor);
    DoubleVector a3 = fromArray(SPECIES, r, code[first] + 3 * N).mul(firstFactor);
    DoubleVector b0 = fromArray(SPECIES, r, code[second]).mul(secondFactor);
    DoubleVector b1 = fromArray(SPECIES, r, code[second] + N).mul(secondFactor);
    DoubleVector b2 = fromArray(SPECIES, r, code[second] + 2 * N).mul(secondFactor);
    DoubleVector b3 = fromArray(SPECIES, r, code[second] + 3 * N).mul(secondFactor);
    if (!add) {
      Arrays.fill(r, target, target + size, 0);
    }
    for (int i = 0; i < size; i += WIDTH) {
      b0.fma(
              fromArray(SPECIES, r, right1 + i),
              a0.fma(fromArray(SPECIES, r, right0 + i), fromArray(SPECIES, r, target + i)))
          .intoArray(r, target + i);
      b1.fma(
              fromArray(SPECIES, r, right1 + i + N),
              a1.fma(fromArray(SPECIES, r, right0 + i + N), fromArray(SPECIES, r, target + i + N)))
          .intoArray(r, target + i + N);
      b2.fma(
              fromArray(SPECIES, r, right1 + i + 2 * N),
              a2.fma(
                  fromArray(SPECIES, r, right0 + i + 2 * N),
                  fromArray(SPECIES, r, target + i + 2 * N)))
          .intoArray(r, target + i + 2 * N);
      b3.fma(
              fromArray(SPECIES, r, right1 + i + 3 * N),
              a3.fma(
                  fromArray(SPECIES, r, right0 + i + 3 * N),
                  fromArray(SPECIES, r, target + i + 3 * N)))
          .intoArray(r, target + i + 3 * N);
    }
  }

  /** Other strides are too rare to need vectors. */
  private static void ofAnyStrides(
      double[] r,
      int target,
      int size,
      boolean add,
      int[] code,
      int first,
      double firstFactor,
      int second,
      double secondFactor) {
    for (int i = 0; i < size; i++) {
      int left = i / WIDTH * code[first + 1] + i % WIDTH;
      int right = i / WIDTH * code[first + 3] + i % WIDTH;
      r[target + i] =
          (add ? r[target + i] : 0)
              + firstFactor * r[code[first] + left] * r[code[first + 2] + right]
              + secondFactor * r[code[second] + left] * r[code[second + 2] + right];
    }
  }
}
