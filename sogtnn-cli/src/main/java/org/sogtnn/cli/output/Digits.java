package org.sogtnn.cli.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.sogtnn.api.Result;

/**
 * Prints the numbers of a result down to one digit beyond the first uncertain one.
 *
 * <p>The energy's error δE is of second order in the wavefunction's error, and that of every other
 * mean is of first order. Their relative error is therefore taken to be √(δE/T), where the kinetic
 * energy T stands for the system's scale of energy.
 *
 * @param estimate the energy's estimated error
 * @param integration its integration error
 */
record Digits(OptionalDouble estimate, double integration, double kinetic) {
  /**
   * A number without an estimate may be far off. It is shown as if it erred by this share of its
   * scale, which leaves it about three digits.
   */
  private static final double UNKNOWN_SHARE = 0.1;

  /** Without an estimate, no property in atomic units is taken to be known better than this. */
  private static final double UNKNOWN_LEAST = 0.01;

  /** Further decimals are rounding noise. */
  private static final int MOST_DECIMALS = 12;

  static Digits of(Result result) {
    return new Digits(
        result.estimatedError().hartree(),
        result.integrationError(),
        result.components().kinetic());
  }

  /** Returns a total energy, rounded upwards so that the printed number is a bound too. */
  String energy(double value) {
    return rounded(value, decimals(energyError()), RoundingMode.CEILING);
  }

  /** Returns a part of the energy. */
  String component(double value) {
    return mean(value, kinetic);
  }

  /** Returns a mean whose error is relative to itself. */
  String mean(double value) {
    return mean(value, value);
  }

  /** Returns a mean whose error is relative to the given size, as a dipole's is to the radius. */
  String mean(double value, double size) {
    double error = Math.min(1, Math.sqrt(energyError() / kinetic)) * Math.abs(size);
    return rounded(value, decimals(error), RoundingMode.HALF_EVEN);
  }

  /** Returns a property with its own error. If that is unknown, the given size sets its scale. */
  static String property(double value, OptionalDouble error, double size) {
    double taken = error.orElse(Math.max(UNKNOWN_LEAST, UNKNOWN_SHARE * Math.abs(size)));
    return rounded(value, decimals(taken), RoundingMode.HALF_EVEN);
  }

  /** Returns a number with so many decimals, within reason, and never as a negative zero. */
  static String rounded(double value, double decimals, RoundingMode mode) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale((int) Math.max(0, Math.min(MOST_DECIMALS, decimals)), mode)
            .toPlainString()
        : String.valueOf(value);
  }

  private double energyError() {
    return Math.max(integration, estimate.orElse(UNKNOWN_SHARE * kinetic));
  }

  private static double decimals(double error) {
    return 1 - Math.floor(Math.log10(error));
  }
}
