package org.sogtnn.cli.output;

import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.sogtnn.api.Result;
import org.sogtnn.workflows.internal.Text;

/**
 * Prints the numbers of a result down to one digit beyond the first uncertain one.
 *
 * <p>The energy's error δE is of second order in the wavefunction's error, and that of every other
 * mean is of first order. Their relative error is therefore taken to be √(δE/T), where the kinetic
 * energy T stands for the system's scale of energy.
 */
record Digits(Result result) {
  /** The relative error assumed without an estimate. It gives a mean about six digits. */
  private static final double UNKNOWN_RELATIVE_ERROR = 1e-4;

  /** Returns the energy, rounded upwards so that the printed number is a bound too. */
  String energy() {
    return likeEnergy(result.energy());
  }

  /** Returns another total energy, with the same decimals and rounding. */
  String likeEnergy(double value) {
    return energyError().isPresent()
        ? Text.rounded(value, decimals(energyError().getAsDouble()), RoundingMode.CEILING)
        : Text.energy(value, result.integrationError());
  }

  /** Returns a part of the energy. */
  String component(double value) {
    return mean(value, result.components().kinetic());
  }

  /** Returns a mean whose error is relative to itself. */
  String mean(double value) {
    return mean(value, value);
  }

  /** Returns a mean whose error is relative to the given size, as a dipole's is to the radius. */
  String mean(double value, double size) {
    return Text.rounded(value, decimals(relativeError() * Math.abs(size)), RoundingMode.HALF_EVEN);
  }

  private OptionalDouble energyError() {
    return result.estimatedError().hartree().stream()
        .map(estimate -> Math.max(estimate, result.integrationError()))
        .findFirst();
  }

  private double relativeError() {
    double error = energyError().orElse(result.integrationError());
    double relative = Math.min(1, Math.sqrt(error / result.components().kinetic()));
    return energyError().isPresent() ? relative : Math.max(relative, UNKNOWN_RELATIVE_ERROR);
  }

  static double decimals(double error) {
    return 1 - Math.floor(Math.log10(error));
  }
}
