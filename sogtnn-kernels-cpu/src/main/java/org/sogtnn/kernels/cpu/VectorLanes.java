package org.sogtnn.kernels.cpu;

import static jdk.incubator.vector.DoubleVector.fromArray;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.sogtnn.spi.kernel.Instruction.Unary;
import org.sogtnn.spi.kernel.MatrixView;

/**
 * The arithmetic on the Vector API, four vectors to a register.
 *
 * <p>Only exactly rounded operations appear. The API's own exp and lane reductions give other last
 * bits once compiled, which would make results depend on the timing of the JIT compiler.
 *
 * <p>No method here or in {@link VectorTiles} takes or returns a vector. The compiler may decline
 * to inline such a helper, and then puts every vector on the heap, which is forty times as slow.
 */
final class VectorLanes implements Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int N = SPECIES.length();
  static final int WIDTH = 4 * N;

  /**
   * Adding this rounds to an integer k and leaves k + 1023, the exponent of 2^k, in the low bits.
   */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  /** Two parts of ln 2. The first ends in zero bits, so its product with k is exact. */
  private static final double LN2_HIGH = 0x1.62e42fee00000p-1;

  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Fourteen terms of the Taylor series of exp are exact to rounding within ±(ln 2)/2. */
  private static final double[] INVERSE_FACTORIALS = inverseFactorials(14);

  /** Returns why these kernels would be slower than plain loops here, if they would. */
  static Optional<String> obstacle() {
    if (N < 2) {
      return Optional.of("Java has no vectors of numbers on this processor");
    }
    // Wide vectors do not imply a fused multiply-add: some virtual machines hide it. Java then
    // emulates it, far more slowly than plain loops run.
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (vm != null && vm.getVMOption("UseFMA").getValue().equals("true")) {
        return Optional.empty();
      }
      return Optional.of("Java uses no fused multiply-add (FMA) on this processor");
    } catch (IllegalArgumentException notHotSpot) {
      return Optional.of("this Java does not say whether it has a fused multiply-add (FMA)");
    }
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public String description() {
    return SPECIES.vectorBitSize() + "-bit vectors";
  }

  @Override
  public void arithmetic(double[] r, int[] code, double[] factors) {
    for (int pc = 0, f = 0; pc < code.length; ) {
      int count = code[pc + 2];
      if (count == Arithmetic.DOT) {
        dot(r, code, pc, factors[f]);
        count = 1;
      } else {
        VectorSums.sum(r, code, pc, factors, f);
      }
      pc += 4 + 4 * count;
      f += count;
    }
  }

  @Override
  public void chain(double[] r, int[] code, double[] factors) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < factors.length; k++) {
      int left = code[3 * k];
      int right = code[3 * k + 1];
      int to = code[3 * k + 2];
      DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[k]);
      s0 = fromArray(SPECIES, r, left).mul(factor).fma(fromArray(SPECIES, r, right), s0);
      s1 = fromArray(SPECIES, r, left + N).mul(factor).fma(fromArray(SPECIES, r, right + N), s1);
      s2 =
          fromArray(SPECIES, r, left + 2 * N)
              .mul(factor)
              .fma(fromArray(SPECIES, r, right + 2 * N), s2);
      s3 =
          fromArray(SPECIES, r, left + 3 * N)
              .mul(factor)
              .fma(fromArray(SPECIES, r, right + 3 * N), s3);
      if (to != Chain.MORE) {
        s0.intoArray(r, to);
        s1.intoArray(r, to + N);
        s2.intoArray(r, to + 2 * N);
        s3.intoArray(r, to + 3 * N);
        s0 = DoubleVector.zero(SPECIES);
        s1 = DoubleVector.zero(SPECIES);
        s2 = DoubleVector.zero(SPECIES);
        s3 = DoubleVector.zero(SPECIES);
      }
    }
  }

  private static void dot(double[] r, int[] code, int pc, double factor) {
    int to = code[pc];
    int length = code[pc + 1];
    int left = code[pc + 4];
    int right = code[pc + 6];
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    for (int i = 0; i < length; i++) {
      s0 = fromArray(SPECIES, r, left).fma(fromArray(SPECIES, r, right), s0);
      s1 = fromArray(SPECIES, r, left + N).fma(fromArray(SPECIES, r, right + N), s1);
      s2 = fromArray(SPECIES, r, left + 2 * N).fma(fromArray(SPECIES, r, right + 2 * N), s2);
      s3 = fromArray(SPECIES, r, left + 3 * N).fma(fromArray(SPECIES, r, right + 3 * N), s3);
      left += code[pc + 5];
      right += code[pc + 7];
    }
    s0 = s0.mul(factor);
    s1 = s1.mul(factor);
    s2 = s2.mul(factor);
    s3 = s3.mul(factor);
    if (code[pc + 3] != 0) {
      s0 = s0.add(fromArray(SPECIES, r, to));
      s1 = s1.add(fromArray(SPECIES, r, to + N));
      s2 = s2.add(fromArray(SPECIES, r, to + 2 * N));
      s3 = s3.add(fromArray(SPECIES, r, to + 3 * N));
    }
    s0.intoArray(r, to);
    s1.intoArray(r, to + N);
    s2.intoArray(r, to + 2 * N);
    s3.intoArray(r, to + 3 * N);
  }

  @Override
  public void dense(double[] r, int target, int source, boolean add, PackedMatrix matrix) {
    VectorTiles.dense(r, target, source, add, matrix);
  }

  @Override
  public void apply(double[] r, int target, int source, Unary function) {
    switch (function) {
      case RECIPROCAL -> reciprocal(r, target, source);
      case INVERSE_ROOT -> inverseRoot(r, target, source);
      case EXP -> exp(r, target, source);
    }
  }

  private static void reciprocal(double[] r, int target, int source) {
    for (int lane = 0; lane < WIDTH; lane += N) {
      DoubleVector.broadcast(SPECIES, 1.0)
          .div(fromArray(SPECIES, r, source + lane))
          .intoArray(r, target + lane);
    }
  }

  private static void inverseRoot(double[] r, int target, int source) {
    for (int lane = 0; lane < WIDTH; lane += N) {
      DoubleVector root = fromArray(SPECIES, r, source + lane).sqrt();
      DoubleVector.broadcast(SPECIES, 1.0).div(root).intoArray(r, target + lane);
    }
  }

  /** Computes exp(x) = 2^k exp(x - k ln 2), the second factor by its Taylor series. */
  private static void exp(double[] r, int target, int source) {
    for (int lane = 0; lane < WIDTH; lane += N) {
      DoubleVector x = fromArray(SPECIES, r, source + lane).max(-700.0).min(710.0);
      DoubleVector rounded = x.mul(1 / Math.log(2)).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector rest = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int power = INVERSE_FACTORIALS.length - 1; power >= 0; power--) {
        sum = sum.fma(rest, DoubleVector.broadcast(SPECIES, INVERSE_FACTORIALS[power]));
      }
      DoubleVector scale =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      sum.mul(scale).intoArray(r, target + lane);
    }
  }

  /** Clenshaw's recurrence. */
  @Override
  public void series(double[] r, int target, int source, double[] coefficients) {
    DoubleVector twice0 = fromArray(SPECIES, r, source).mul(2.0);
    DoubleVector twice1 = fromArray(SPECIES, r, source + N).mul(2.0);
    DoubleVector twice2 = fromArray(SPECIES, r, source + 2 * N).mul(2.0);
    DoubleVector twice3 = fromArray(SPECIES, r, source + 3 * N).mul(2.0);
    DoubleVector next0 = DoubleVector.zero(SPECIES);
    DoubleVector next1 = DoubleVector.zero(SPECIES);
    DoubleVector next2 = DoubleVector.zero(SPECIES);
    DoubleVector next3 = DoubleVector.zero(SPECIES);
    DoubleVector last0 = DoubleVector.zero(SPECIES);
    DoubleVector last1 = DoubleVector.zero(SPECIES);
    DoubleVector last2 = DoubleVector.zero(SPECIES);
    DoubleVector last3 = DoubleVector.zero(SPECIES);
    for (int k = coefficients.length - 1; k > 0; k--) {
      DoubleVector c = DoubleVector.broadcast(SPECIES, coefficients[k]);
      DoubleVector value0 = twice0.fma(next0, c.sub(last0));
      last0 = next0;
      next0 = value0;
      DoubleVector value1 = twice1.fma(next1, c.sub(last1));
      last1 = next1;
      next1 = value1;
      DoubleVector value2 = twice2.fma(next2, c.sub(last2));
      last2 = next2;
      next2 = value2;
      DoubleVector value3 = twice3.fma(next3, c.sub(last3));
      last3 = next3;
      next3 = value3;
    }
    DoubleVector c = DoubleVector.broadcast(SPECIES, coefficients[0]);
    fromArray(SPECIES, r, source).fma(next0, c.sub(last0)).intoArray(r, target);
    fromArray(SPECIES, r, source + N).fma(next1, c.sub(last1)).intoArray(r, target + N);
    fromArray(SPECIES, r, source + 2 * N).fma(next2, c.sub(last2)).intoArray(r, target + 2 * N);
    fromArray(SPECIES, r, source + 3 * N).fma(next3, c.sub(last3)).intoArray(r, target + 3 * N);
  }

  /** For so few numbers, a call of {@link System#arraycopy} costs more than the copying. */
  @Override
  public void gather(double[] r, int target, double[][] rows, int firstRow, int count, int at) {
    for (int i = 0; i < count; i++) {
      double[] row = rows[firstRow + i];
      int to = target + i * WIDTH;
      fromArray(SPECIES, row, at).intoArray(r, to);
      fromArray(SPECIES, row, at + N).intoArray(r, to + N);
      fromArray(SPECIES, row, at + 2 * N).intoArray(r, to + 2 * N);
      fromArray(SPECIES, row, at + 3 * N).intoArray(r, to + 3 * N);
    }
  }

  @Override
  public void scatter(
      double[] r, int source, int rows, double[] mask, double[] sums, int at, int stride) {
    for (int i = 0; i < rows; i++) {
      int from = source + i * WIDTH;
      int to = at + i * stride;
      for (int lane = 0; lane < WIDTH; lane += N) {
        fromArray(SPECIES, r, from + lane)
            .fma(fromArray(SPECIES, mask, lane), fromArray(SPECIES, sums, to + lane))
            .intoArray(sums, to + lane);
      }
    }
  }

  @Override
  public void multiply(double[][] left, double[][] right, double[][] product, int from, int to) {
    VectorTiles.multiply(left, right, product, from, to);
  }

  @Override
  public void multiply(MatrixView left, MatrixView right, MatrixView product, boolean add) {
    VectorProduct.multiply(left, right, product, add);
  }

  private static double[] inverseFactorials(int count) {
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = k == 0 ? 1 : values[k - 1] / k;
    }
    return values;
  }
}
