package org.sogtnn.spi.term;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.spi.Potential;

/**
 * The mathematical form of an operator, summed over all electrons i or all pairs of them. Later
 * releases may add forms, so an ansatz throws {@link #refusal} for one that it does not know.
 */
public interface Form {
  /** The operator -½ Σ_i ∇_i². */
  record Kinetic() implements Form {}

  /**
   * The operator Σ_i Σ_k q_k v(|r_i - R_k|). {@link org.sogtnn.spi.Problem#expand(Potential,
   * org.sogtnn.spi.Expansion.Request)} gives v as a sum of products over axes, with its error.
   *
   * @param potential v
   * @param strengths q_k for each centre R_k
   */
  record Central(Potential potential, Map<Point, Double> strengths) implements Form {
    /** Copies the centres in their order, on which the last bits of a sum depend. */
    public Central {
      strengths = Collections.unmodifiableMap(new LinkedHashMap<>(strengths));
    }
  }

  /** The operator Σ_(i&lt;j) v(|r_i - r_j|), which is expanded as {@link Central} is. */
  record Pair(Potential potential) implements Form {}

  /**
   * The operator Σ_i Σ_a Σ_n c_an x_ia^n, where x_ia is the coordinate of electron i on axis a.
   *
   * @param coefficients c as [axis][power], with a row for each dimension; a row may be empty
   */
  record Polynomial(double[][] coefficients) implements Form {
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
      for (int power = 0; power < coefficients[axis].length; power++) {
        sum += coefficients[axis][power] * Math.pow(x, power);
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
