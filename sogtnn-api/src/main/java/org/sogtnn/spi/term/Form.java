package org.sogtnn.spi.term;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.api.Species;
import org.sogtnn.spi.Potential;

/**
 * The mathematical form of an operator, summed over all moving particles i or all pairs of them.
 * Later releases may add forms, so an ansatz throws {@link #refusal} for one that it does not know.
 */
public interface Form {
  /**
   * The operator -½ Σ_ij Λ_ij ∇_i · ∇_j, with Λ_ij = δ_ij/m_i + 1/M. Here M is the mass of the
   * particle from which a free system's positions are measured, and is otherwise infinite.
   *
   * @param inverseMasses 1/m_i for each position; empty if all are 1
   * @param ofReference 1/M
   */
  record Kinetic(List<Double> inverseMasses, double ofReference) implements Form {
    /** Creates the kinetic energy of electrons. */
    public Kinetic() {
      this(List.of(), 0);
    }

    /** Returns Λ_ij. */
    public double entry(int i, int j) {
      return ofReference + (i != j ? 0 : inverseMasses.isEmpty() ? 1 : inverseMasses.get(i));
    }
  }

  /** An operator Σ_i w_i V(r_i). */
  interface OneBody extends Form {
    /** Returns V at a point. */
    double at(Point point);

    /** Returns w_i for each particle; empty if all are 1. */
    default List<Double> weights() {
      return List.of();
    }

    /** Returns one particle's w_i. */
    default double weight(int particle) {
      return weights().isEmpty() ? 1 : weights().get(particle);
    }
  }

  /**
   * The potential V(r) = Σ_k q_k v(|r - R_k|). {@link org.sogtnn.spi.Problem#expand(Potential,
   * org.sogtnn.spi.Expansion.Request)} gives v as a sum of products over axes, with its error.
   *
   * @param potential v
   * @param strengths q_k for each centre R_k
   */
  record Central(Potential potential, Map<Point, Double> strengths, List<Double> weights)
      implements OneBody {
    /** A point on a centre counts as this many bohr away, since v may diverge there. */
    private static final double NEAREST = 1e-12;

    /** Copies the centres in their order, on which the last bits of a sum depend. */
    public Central {
      strengths = Collections.unmodifiableMap(new LinkedHashMap<>(strengths));
    }

    /** Creates the potential that every particle feels alike. */
    public Central(Potential potential, Map<Point, Double> strengths) {
      this(potential, strengths, List.of());
    }

    @Override
    public double at(Point point) {
      double sum = 0;
      for (Map.Entry<Point, Double> centre : strengths.entrySet()) {
        sum +=
            centre.getValue()
                * potential.at(Math.max(NEAREST, point.minus(centre.getKey()).length()));
      }
      return sum;
    }
  }

  /**
   * The derivative of a {@link Central} as its centres move: Σ_k q_k d_k · ∂v(|r - R_k|)/∂R_k.
   *
   * @param moves d_k, in the order of the centres
   */
  record CentralSlope(Central central, List<Point> moves) implements Form {
    /** Returns q_k d_k for each centre R_k that moves. */
    public Map<Point, Point> pushes() {
      Map<Point, Point> pushes = new LinkedHashMap<>();
      int k = 0;
      for (Map.Entry<Point, Double> centre : central.strengths().entrySet()) {
        Point move = moves.get(k++);
        if (move.length() > 0) {
          pushes.put(centre.getKey(), move.times(centre.getValue()));
        }
      }
      return pushes;
    }
  }

  /** A potential that depends on one coordinate. It may have kinks and steps. */
  record Along(int axis, DoubleUnaryOperator function) implements OneBody {
    @Override
    public double at(Point point) {
      return function.applyAsDouble(point.get(axis));
    }
  }

  /**
   * The operator Σ_(i&lt;j) w_ij v(|r_i - r_j|), which is expanded as {@link Central} is.
   *
   * @param weights w as [particle][particle]; empty if all are 1. In a free system they include the
   *     reference particle, which is the last and lies at the origin.
   */
  record Pair(Potential potential, List<List<Double>> weights) implements Form {
    /** Creates the operator that acts between all electrons alike. */
    public Pair(Potential potential) {
      this(potential, List.of());
    }

    /** Returns the operator whose weights are a function of the two particles' species. */
    public static Pair between(
        Potential potential, List<Species> particles, ToDoubleBiFunction<Species, Species> weight) {
      return new Pair(
          potential,
          particles.stream()
              .map(
                  first ->
                      particles.stream()
                          .map(second -> weight.applyAsDouble(first, second))
                          .toList())
              .toList());
    }

    /** Returns w_ij. */
    public double weight(int i, int j) {
      return weights.isEmpty() ? 1 : weights.get(i).get(j);
    }
  }

  /**
   * The potential V(r) = Σ_a Σ_n c_an x_a^n, where x_a is the coordinate on axis a.
   *
   * @param coefficients c as [axis][power], with a row for each dimension; a row may be empty
   */
  record Polynomial(double[][] coefficients, List<Double> weights) implements OneBody {
    /** Creates the potential that every particle feels alike. */
    public Polynomial(double[][] coefficients) {
      this(coefficients, List.of());
    }

    /** Returns this polynomial with a weight for each particle. */
    public Polynomial weighted(List<Double> others) {
      return new Polynomial(coefficients, others);
    }

    @Override
    public double at(Point point) {
      double sum = 0;
      for (int axis = 0; axis < coefficients.length; axis++) {
        sum += along(axis, point.get(axis));
      }
      return sum;
    }

    /** Returns the polynomial Σ_a weight(a) x_a^power. */
    public static Polynomial ofPower(int dimensions, int power, IntToDoubleFunction weight) {
      double[][] coefficients = new double[dimensions][power + 1];
      for (int axis = 0; axis < dimensions; axis++) {
        coefficients[axis][power] = weight.applyAsDouble(axis);
      }
      return new Polynomial(coefficients);
    }

    /** Returns c_an, which is zero beyond the end of a row. */
    public double coefficient(int axis, int power) {
      return power < coefficients[axis].length ? coefficients[axis][power] : 0;
    }

    /** Returns Σ_n c_an x^n for one axis. */
    public double along(int axis, double x) {
      double sum = 0;
      for (int power = coefficients[axis].length - 1; power >= 0; power--) {
        sum = sum * x + coefficients[axis][power];
      }
      return sum;
    }
  }

  /** Returns the error that says that a method, such as an ansatz, cannot integrate this form. */
  default InputException refusal(String method) {
    return new InputException(
        method
            + " cannot integrate this job's term of the form "
            + getClass().getSimpleName()
            + ". Choose another ansatz or interaction.");
  }
}
