package org.sogtnn.api;

/**
 * The parts of the energy. Among other particles, all that move count as electrons. {@code
 * external} is that of the trap, the field and the external potentials.
 */
public record Components(
    double kinetic,
    double electronNuclear,
    double electronElectron,
    double nuclearNuclear,
    double external) {
  /** Returns the energy. */
  public double total() {
    return kinetic + electronNuclear + electronElectron + nuclearNuclear + external;
  }

  /** Returns -V/T, which is 2 for an exact Coulomb atom or a molecule at equilibrium. */
  public double virialRatio() {
    return (kinetic - total()) / kinetic;
  }
}
