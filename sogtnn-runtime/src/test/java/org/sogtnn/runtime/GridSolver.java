package org.sogtnn.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The Schrödinger equation in one or two coordinates, by finite volumes. It uses nothing but the
 * JDK, so it shares no fault with the solver. Every kink and step of a potential lies between two
 * cells, so the error falls as the square of the spacing, and is extrapolated away.
 */
final class GridSolver {
  /** The spacing of the coarsest grid, in bohr: for one coordinate, and for two. */
  private static final double FINE = 0.03;

  private static final double COARSE = 0.4;

  private static final double ROUNDING = 1e-9;

  /** An energy, and how far it may be off. */
  record Level(double energy, double uncertainty) {
    Level plus(double shift) {
      return new Level(energy + shift, uncertainty);
    }
  }

  /**
   * The centres of some cells, and the kinetic energy on them as a symmetric tridiagonal matrix.
   */
  private record Cells(double[] centres, double[] diagonal, double[] coupling) {}

  private GridSolver() {}

  /** Returns a level of one particle between walls at the outermost of some breaks. */
  static Level onLine(double mass, DoubleUnaryOperator potential, double[] breaks, int state) {
    return level(mass, potential, breaks, 0, state);
  }

  /**
   * Returns the lowest levels of one particle in a round potential, each as often as it is
   * degenerate. The breaks run from zero to a wall.
   *
   * @param parity 0 or 1 for the even or the odd angular momenta alone, and -1 for all
   */
  static List<Level> round(
      int dimensions,
      double mass,
      DoubleUnaryOperator potential,
      double[] breaks,
      int parity,
      int count) {
    List<Level> levels = new ArrayList<>();
    int step = parity < 0 ? 1 : 2;
    for (int l = Math.max(0, parity); l < step * count && (dimensions > 1 || l < 2); l += step) {
      double barrier = l * (l + dimensions - 2) / (2 * mass);
      int copies = dimensions == 3 ? 2 * l + 1 : dimensions == 2 && l > 0 ? 2 : 1;
      for (int nodes = 0; nodes + l / step < count; nodes++) {
        Level level =
            dimensions == 1
                ? onLine(
                    mass,
                    x -> potential.applyAsDouble(Math.abs(x)),
                    Arrays.stream(breaks).flatMap(r -> DoubleStream.of(r, 0.0 - r)).toArray(),
                    2 * nodes + l)
                : level(
                    mass,
                    r -> potential.applyAsDouble(r) + barrier / (r * r),
                    breaks,
                    dimensions - 1,
                    nodes);
        for (int copy = 0; copy < copies; copy++) {
          levels.add(level);
        }
      }
    }
    return levels.stream().sorted(Comparator.comparingDouble(Level::energy)).limit(count).toList();
  }

  /**
   * Returns the lowest level of a unit mass in a square, or of two on a line.
   *
   * @param exchange 1 or -1 for a state that is even or odd under x ↔ y, and 0 for any
   */
  static Level inPlane(DoubleBinaryOperator potential, double[] breaks, int exchange) {
    return extrapolated(
        split -> lanczos(cells(1, breaks, 0, COARSE, split), potential, exchange), 2, 3, 4);
  }

  /** The volume element is x to the given power. */
  private static Level level(
      double mass, DoubleUnaryOperator potential, double[] breaks, int power, int state) {
    return extrapolated(
        split -> {
          Cells cells = cells(mass, breaks, power, FINE, split);
          double[] diagonal = cells.diagonal.clone();
          Arrays.setAll(diagonal, k -> diagonal[k] + potential.applyAsDouble(cells.centres[k]));
          return eigenvalue(diagonal, cells.coupling, diagonal.length, state);
        },
        1,
        2,
        4);
  }

  /** Takes the energy as a function of the number of parts into which each cell is split. */
  private static Level extrapolated(IntToDoubleFunction energy, int... splits) {
    double[] values = Arrays.stream(splits).mapToDouble(energy).toArray();
    double[] limits = new double[2];
    for (int k = 0; k < 2; k++) {
      double ratio = Math.pow((double) splits[k + 1] / splits[k], 2);
      limits[k] = (ratio * values[k + 1] - values[k]) / (ratio - 1);
    }
    return new Level(limits[1], 2 * Math.abs(limits[1] - limits[0]) + ROUNDING);
  }

  private static Cells cells(double mass, double[] breaks, int power, double spacing, int split) {
    double[] ends = Arrays.stream(breaks).sorted().distinct().toArray();
    DoubleStream.Builder builder = DoubleStream.builder().add(ends[0]);
    for (int k = 1; k < ends.length; k++) {
      int count = split * (int) Math.ceil((ends[k] - ends[k - 1]) / spacing);
      for (int cell = 1; cell <= count; cell++) {
        builder.add(ends[k - 1] + (ends[k] - ends[k - 1]) * cell / count);
      }
    }
    double[] faces = builder.build().toArray();
    int size = faces.length - 1;
    double[] centres = new double[size];
    double[] volumes = new double[size];
    Arrays.setAll(centres, k -> (faces[k] + faces[k + 1]) / 2);
    Arrays.setAll(volumes, k -> Math.pow(centres[k], power) * (faces[k + 1] - faces[k]));
    double[] flux = new double[size + 1];
    Arrays.setAll(
        flux,
        k ->
            Math.pow(faces[k], power)
                / (2 * mass)
                / ((k < size ? centres[k] : faces[k]) - (k > 0 ? centres[k - 1] : faces[k])));
    double[] diagonal = new double[size];
    double[] coupling = new double[size];
    Arrays.setAll(diagonal, k -> (flux[k] + flux[k + 1]) / volumes[k]);
    Arrays.setAll(coupling, k -> k == 0 ? 0 : -flux[k] / Math.sqrt(volumes[k - 1] * volumes[k]));
    return new Cells(centres, diagonal, coupling);
  }

  /** Bisects on Sturm's count. Entry k of the coupling joins rows k - 1 and k. */
  private static double eigenvalue(double[] diagonal, double[] coupling, int size, int state) {
    double low = -1e3;
    double high = 1e3;
    while (high - low > 1e-12) {
      double middle = (low + high) / 2;
      int below = 0;
      double pivot = 1;
      for (int k = 0; k < size && below <= state; k++) {
        pivot = diagonal[k] - middle - coupling[k] * coupling[k] / pivot;
        below += pivot < 0 ? 1 : 0;
      }
      low = below > state ? low : middle;
      high = below > state ? middle : high;
    }
    return low;
  }

  /** The start has no node that the state lacks, so it holds a part of the state in any well. */
  private static double lanczos(Cells cells, DoubleBinaryOperator potential, int exchange) {
    int size = cells.centres.length;
    double[][] diagonal = new double[size][size];
    double[][] vector = new double[size + 2][size + 2];
    double[][] other = new double[size + 2][size + 2];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        diagonal[i][j] =
            cells.diagonal[i]
                + cells.diagonal[j]
                + potential.applyAsDouble(cells.centres[i], cells.centres[j]);
        vector[i + 1][j + 1] = exchange < 0 ? Math.signum(i - j) : 1;
      }
    }
    double[] hop = Arrays.copyOf(cells.coupling, size + 1);
    int most = 100 * size;
    double[] alpha = new double[most];
    double[] beta = new double[most];
    double lowest = Double.POSITIVE_INFINITY;
    for (int step = 0; step < most; step++) {
      double norm = Math.sqrt(dot(vector, vector));
      beta[step] = step == 0 ? 0 : norm;
      for (double[] row : vector) {
        Arrays.setAll(row, j -> row[j] / norm);
      }
      for (int i = 1; i <= size; i++) {
        for (int j = 1; j <= (exchange == 0 ? size : exchange > 0 ? i : i - 1); j++) {
          other[i][j] =
              diagonal[i - 1][j - 1] * vector[i][j]
                  + hop[i - 1] * vector[i - 1][j]
                  + hop[i] * vector[i + 1][j]
                  + hop[j - 1] * vector[i][j - 1]
                  + hop[j] * vector[i][j + 1]
                  - beta[step] * other[i][j];
          if (exchange != 0) {
            other[j][i] = exchange * other[i][j];
          }
        }
      }
      alpha[step] = dot(vector, other);
      for (int i = 1; i <= size; i++) {
        for (int j = 1; j <= size; j++) {
          other[i][j] -= alpha[step] * vector[i][j];
        }
      }
      double[][] next = other;
      other = vector;
      vector = next;
      if (step % size == size - 1) {
        double before = lowest;
        lowest = eigenvalue(alpha, beta, step + 1, 0);
        if (before - lowest < ROUNDING) {
          return lowest;
        }
      }
    }
    throw new AssertionError("Lanczos's iteration did not converge.");
  }

  private static double dot(double[][] first, double[][] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < first.length; j++) {
        sum += first[i][j] * second[i][j];
      }
    }
    return sum;
  }
}
