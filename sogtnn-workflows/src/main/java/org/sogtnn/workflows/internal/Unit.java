package org.sogtnn.workflows.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;

/** A unit of length. */
public enum Unit {
  /** The atomic unit. */
  BOHR(1),
  /** By the Bohr radius of CODATA 2018. */
  ANGSTROM(1 / 0.529177210903);

  /** The hartree in electronvolts, by CODATA 2018. */
  public static final double HARTREE_IN_EV = 27.211386245988;

  /** A unit of energy, perhaps per mole, per atom or per length. */
  private static final Pattern ENERGY =
      Pattern.compile(
          "(?iu)([mk]?(ev|electron_?volts?|hartrees?|ha|e_?h|ry|ryd|rydbergs?|cal|j|joules?)"
              + "|kcalmol|kjmol|k|kelvin|[kmgt]?hz|wavenumbers?|1/cm|cm\\^?(-1|⁻¹))([/*·._].*)?"
              + "|per|mole?(\\^?(-1|⁻¹))?");

  private final double bohr;

  Unit(double bohr) {
    this.bohr = bohr;
  }

  /** Returns this unit in bohr. */
  public double inBohr() {
    return bohr;
  }

  /** Returns the units of length in a list such as "eV, bohr". Units of energy are passed over. */
  public static List<Unit> among(String list) {
    return Stream.of(list.replaceAll("\\w++\\s*+[:=]", " ").replace(" / ", "/").split("[\\s,;]+"))
        .filter(name -> !name.isEmpty() && !ENERGY.matcher(name).matches())
        .map(Unit::of)
        .distinct()
        .toList();
  }

  /** Returns the unit of this name. */
  public static Unit of(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "bohr", "bohrs", "a0", "au", "a.u.", "a.u", "atomic" -> BOHR;
      case "angstrom", "angstroms", "angstroem", "ångström", "ang", "aa", "a", "å" -> ANGSTROM;
      default -> throw new InputException("Unknown unit '" + name + "'. Allowed: bohr, angstrom.");
    };
  }
}
