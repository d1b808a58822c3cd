package org.sogtnn.core.system;

/**
 * What is known of an energy.
 *
 * @param lowest the least that it is thought to be, or minus infinity
 * @param highest an upper bound on it, or infinity
 */
public record EnergyRange(double lowest, double highest) {
  /** The range of an energy that could not be found. */
  public static final EnergyRange UNKNOWN =
      new EnergyRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  EnergyRange plus(EnergyRange other) {
    return new EnergyRange(lowest + other.lowest, highest + other.highest);
  }

  /** Returns the range of the lower of two energies. */
  public EnergyRange orLower(EnergyRange other) {
    return new EnergyRange(Math.min(lowest, other.lowest), Math.min(highest, other.highest));
  }

  /** Returns whether both its ends are known. */
  public boolean isFinite() {
    return Double.isFinite(highest - lowest);
  }
}
