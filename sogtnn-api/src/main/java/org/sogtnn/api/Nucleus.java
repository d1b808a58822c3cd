package org.sogtnn.api;

import java.util.List;

/**
 * A fixed point nucleus.
 *
 * @param charge the atomic number
 * @param position in bohr
 */
public record Nucleus(int charge, Point position) {
  private static final List<String> SYMBOLS =
      List.of(
          """
          H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As
          Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu
          Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U"""
              .split("\\s+"));

  /** Refuses an atomic number that names no supported element. */
  public Nucleus {
    if (charge < 1 || charge > SYMBOLS.size()) {
      throw new InputException(
          "Atomic number " + charge + " is out of range. Allowed: 1 to " + SYMBOLS.size() + ".");
    }
  }

  /** Returns the nucleus of the element with this symbol, in any letter case. */
  public static Nucleus of(String symbol, Point position) {
    for (int i = 0; i < SYMBOLS.size(); i++) {
      if (SYMBOLS.get(i).equalsIgnoreCase(symbol)) {
        return new Nucleus(i + 1, position);
      }
    }
    throw new InputException(
        "Unknown element '" + symbol + "'. Allowed: " + String.join(" ", SYMBOLS) + ".");
  }

  /** Returns the element's symbol. */
  public String symbol() {
    return SYMBOLS.get(charge - 1);
  }
}
