package org.sogtnn.core.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.sogtnn.api.InputException;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;

/**
 * Cuts an interval into cells on each of which a function is a polynomial of low degree, to
 * rounding. Cells shrink geometrically towards a kink or a step, so a Gauss rule on each integrates
 * any bounded function.
 */
public final class Partition {
  private static final int DEGREE = 16;

  /**
   * The interval is always cut this often. A feature under about 1e-4 of its length may go unseen.
   */
  private static final int FIRST_CUTS = 9;

  /**
   * A cell is cut off its middle, so that no break falls on a round number and hides a kink there.
   */
  private static final double CUT = 0.4871;

  private static final double ROUNDING = 1e-13;

  /** If a cell that cannot be cut again errs by this share of the energy, the function diverges. */
  private static final double DIVERGENCE = 1e-8;

  /** Products of larger values would overflow. */
  private static final double LARGEST = 1e100;

  private static final int MOST_CUTS = 100_000;

  private static final double[][] COSINES =
      Matrices.of(DEGREE + 1, DEGREE + 1, (m, k) -> Math.cos(Math.PI * m * k / DEGREE));

  /** A cell, the function's integral over it, and the size of its last Chebyshev coefficients. */
  private record Cell(double from, double to, double integral, double tail, double largest) {}

  private final DoubleUnaryOperator function;
  private final double energy;
  private final double length;
  private int cuts;

  private Partition(DoubleUnaryOperator function, Scales scales) {
    this.function = function;
    energy = scales.energy();
    length = scales.innerRadius();
  }

  /**
   * Returns the ends of the cells, ascending.
   *
   * @param scales they say how small an error is negligible
   * @throws InputException if the function is not a number, diverges, or is too rough
   */
  public static double[] of(
      DoubleUnaryOperator function, double lower, double upper, Scales scales) {
    var partition = new Partition(function, scales);
    List<Cell> cells = partition.cells(partition.cell(lower, upper), 0);
    return DoubleStream.concat(DoubleStream.of(lower), cells.stream().mapToDouble(Cell::to))
        .toArray();
  }

  private List<Cell> cells(Cell whole, int depth) {
    double size = whole.to - whole.from;
    if (depth >= FIRST_CUTS && isNegligible(whole.tail, whole)) {
      return List.of(whole);
    }
    if (size < 100 * Math.ulp(Math.abs(whole.from) + length)) {
      if (whole.tail * size > DIVERGENCE * energy * length) {
        throw fault("diverges at", whole.from, "Soften it there.");
      }
      return List.of(whole);
    }
    if (++cuts > MOST_CUTS) {
      throw fault("diverges, or varies too fast to be integrated, near", whole.from, "Smooth it.");
    }
    double middle = whole.from + CUT * size;
    List<Cell> parts = new ArrayList<>(cells(cell(whole.from, middle), depth + 1));
    parts.addAll(cells(cell(middle, whole.to), depth + 1));
    // A feature that only the halves have seen shows in their integrals.
    boolean merges =
        parts.size() == 2
            && isNegligible(whole.tail, whole)
            && isNegligible(
                Math.abs(parts.get(0).integral + parts.get(1).integral - whole.integral) / size,
                whole);
    return merges ? List.of(whole) : parts;
  }

  private boolean isNegligible(double error, Cell cell) {
    return error
        <= ROUNDING
            * Math.max(10 * cell.largest, energy * Math.max(1, length / (cell.to - cell.from)));
  }

  private Cell cell(double from, double to) {
    double[] values = new double[DEGREE + 1];
    double largest = 0;
    for (int k = 0; k <= DEGREE; k++) {
      double x = k == DEGREE ? from : from + (to - from) * (1 + COSINES[1][k]) / 2;
      double value = function.applyAsDouble(x);
      if (!(Math.abs(value) < LARGEST)) {
        throw fault(
            Double.isNaN(value) ? "is not a number at" : "is too large at",
            x,
            "It must be a finite number, under 1e100, wherever a particle can be.");
      }
      largest = Math.max(largest, Math.abs(value));
      values[k] = value * (k % DEGREE == 0 ? 1.0 : 2.0) / DEGREE;
    }
    double integral = 0;
    double tail = 0;
    for (int m = 0; m <= DEGREE; m++) {
      double coefficient = Matrices.dot(COSINES[m], values) / (m % DEGREE == 0 ? 2 : 1);
      integral += m % 2 == 0 ? (to - from) * coefficient / (1 - m * m) : 0;
      tail += m >= DEGREE - 2 ? Math.abs(coefficient) : 0;
    }
    return new Cell(from, to, integral, tail, largest);
  }

  private static InputException fault(String what, double x, String advice) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "The potential %s %.6g bohr. %s",
            what,
            Math.abs(x) < 1e-9 ? 0 : x,
            advice));
  }
}
