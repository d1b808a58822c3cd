package org.sogtnn.kernels.cpu;

import java.util.Arrays;
import org.sogtnn.spi.kernel.Instruction.Unary;
import org.sogtnn.spi.kernel.MatrixView;

/** The arithmetic in plain loops, for a JVM without the Vector API. */
final class PlainLanes implements Lanes {
  /** Pairs in a block. Eight doubles are one cache line. */
  private static final int WIDTH = 8;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public String description() {
    return "plain loops";
  }

  @Override
  public void arithmetic(double[] r, int[] code, double[] factors) {
    for (int pc = 0, f = 0; pc < code.length; ) {
      int target = code[pc];
      int length = code[pc + 1];
      int count = Math.abs(code[pc + 2]);
      boolean dot = code[pc + 2] == Arithmetic.DOT;
      if (code[pc + 3] == 0) {
        Arrays.fill(r, target, target + (dot ? 1 : length) * WIDTH, 0);
      }
      pc += 4;
      for (int k = 0; k < count; k++, pc += 4, f++) {
        for (int i = 0; i < length; i++) {
          int to = dot ? target : target + i * WIDTH;
          int left = code[pc] + i * code[pc + 1];
          int right = code[pc + 2] + i * code[pc + 3];
          for (int lane = 0; lane < WIDTH; lane++) {
            r[to + lane] += factors[f] * r[left + lane] * r[right + lane];
          }
        }
      }
    }
  }

  @Override
  public void chain(double[] r, int[] code, double[] factors) {
    double[] sum = new double[WIDTH];
    for (int k = 0; k < factors.length; k++) {
      for (int lane = 0; lane < WIDTH; lane++) {
        sum[lane] += factors[k] * r[code[3 * k] + lane] * r[code[3 * k + 1] + lane];
      }
      if (code[3 * k + 2] != Chain.MORE) {
        System.arraycopy(sum, 0, r, code[3 * k + 2], WIDTH);
        Arrays.fill(sum, 0);
      }
    }
  }

  @Override
  public void dense(double[] r, int target, int source, boolean add, PackedMatrix matrix) {
    if (!add) {
      Arrays.fill(r, target, target + matrix.rows() * WIDTH, 0);
    }
    for (int first = 0; first < matrix.rows(); first += matrix.band(first)) {
      int height = matrix.band(first);
      for (int i = 0; i < height; i++) {
        for (int lane = 0; lane < WIDTH; lane += 4) {
          int at = first * matrix.columns() + i;
          row(r, target + (first + i) * WIDTH + lane, source + lane, matrix, at, height);
        }
      }
    }
  }

  private static void row(double[] r, int to, int from, PackedMatrix matrix, int at, int height) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = 0; k < matrix.columns(); k++) {
      double m = matrix.values()[at + k * height];
      int source = from + k * WIDTH;
      s0 += m * r[source];
      s1 += m * r[source + 1];
      s2 += m * r[source + 2];
      s3 += m * r[source + 3];
    }
    r[to] += s0;
    r[to + 1] += s1;
    r[to + 2] += s2;
    r[to + 3] += s3;
  }

  @Override
  public void apply(double[] r, int target, int source, Unary function) {
    for (int lane = 0; lane < WIDTH; lane++) {
      double x = r[source + lane];
      r[target + lane] =
          switch (function) {
            case RECIPROCAL -> 1 / x;
            case INVERSE_ROOT -> 1 / Math.sqrt(x);
            case EXP -> Math.exp(x);
          };
    }
  }

  @Override
  public void series(double[] r, int target, int source, double[] coefficients) {
    for (int lane = 0; lane < WIDTH; lane++) {
      double x = r[source + lane];
      double next = 0;
      double last = 0;
      for (int k = coefficients.length - 1; k > 0; k--) {
        double value = 2 * x * next + (coefficients[k] - last);
        last = next;
        next = value;
      }
      r[target + lane] = x * next + (coefficients[0] - last);
    }
  }

  @Override
  public void gather(double[] r, int target, double[][] rows, int firstRow, int count, int at) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(rows[firstRow + i], at, r, target + i * WIDTH, WIDTH);
    }
  }

  @Override
  public void scatter(
      double[] r, int source, int rows, double[] mask, double[] sums, int at, int stride) {
    for (int i = 0; i < rows; i++) {
      for (int lane = 0; lane < WIDTH; lane++) {
        sums[at + i * stride + lane] += mask[lane] * r[source + i * WIDTH + lane];
      }
    }
  }

  @Override
  public void multiply(double[][] left, double[][] right, double[][] product, int from, int to) {
    for (int i = 0; i < left.length; i++) {
      for (int k = 0; k < right.length; k++) {
        double factor = left[i][k];
        for (int j = from; j < to; j++) {
          product[i][j] += factor * right[k][j];
        }
      }
    }
  }

  @Override
  public void multiply(MatrixView left, MatrixView right, MatrixView product, boolean add) {
    double[][] rows = right.toArrays();
    double[] sum = new double[product.columns()];
    for (int i = 0; i < product.rows(); i++) {
      if (add) {
        System.arraycopy(product.values(), product.index(i, 0), sum, 0, sum.length);
      } else {
        Arrays.fill(sum, 0);
      }
      for (int k = 0; k < rows.length; k++) {
        double factor = left.get(i, k);
        double[] row = rows[k];
        for (int j = 0; j < sum.length; j++) {
          sum[j] += factor * row[j];
        }
      }
      System.arraycopy(sum, 0, product.values(), product.index(i, 0), sum.length);
    }
  }
}
