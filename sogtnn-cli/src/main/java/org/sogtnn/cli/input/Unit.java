package org.sogtnn.cli.input;

import java.util.Locale;
import org.sogtnn.api.InputException;

/** A unit of length. */
public enum Unit {
  /** The atomic unit. */
  BOHR(1),
  /** By the Bohr radius of CODATA 2018. */
  ANGSTROM(1 / 0.529177210903);

  private final double bohr;

  Unit(double bohr) {
    this.bohr = bohr;
  }

  /** Returns this unit in bohr. */
  public double inBohr() {
    return bohr;
  }

  static Unit of(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "bohr", "au", "a.u." -> BOHR;
      case "angstrom", "angstroms", "ang" -> ANGSTROM;
      default -> throw new InputException("Unknown unit '" + name + "'. Allowed: bohr, angstrom.");
    };
  }
}
