package org.sogtnn.api;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Electrons, and the nuclei and trap that hold them.
 *
 * @param dimensions of space: 1, 2 or 3
 * @param nuclei fixed nuclei; may be empty in a trap
 * @param electrons how many
 * @param multiplicity 2S + 1
 * @param trap frequencies ω of the potential ω²x²/2 about the origin, one for each axis; empty for
 *     no trap
 */
public record QuantumSystem(
    int dimensions, List<Nucleus> nuclei, int electrons, int multiplicity, List<Double> trap) {
  /** The most electrons that a system may have. An ansatz may allow fewer. */
  public static final int MAX_ELECTRONS = 30;

  /** The most nuclei that a system may have. */
  public static final int MAX_NUCLEI = 30;

  private static final double CLOSEST_NUCLEI = 1e-4;
  private static final double FARTHEST_NUCLEUS = 1e5;

  /** Refuses a system that cannot exist. One trap frequency stands for every axis. */
  public QuantumSystem {
    if (dimensions < 1 || dimensions > 3) {
      throw new InputException("Dimensions must be 1, 2 or 3, not " + dimensions + ".");
    }
    nuclei = List.copyOf(nuclei);
    trap = trap.size() == 1 ? Collections.nCopies(dimensions, trap.get(0)) : List.copyOf(trap);
    checkNuclei(nuclei, dimensions);
    checkTrap(trap, dimensions, nuclei.isEmpty());
    checkElectrons(electrons, multiplicity, nuclei);
  }

  /** Returns a neutral atom at the origin, in three dimensions and with the lowest spin. */
  public static QuantumSystem atom(String symbol) {
    return molecule(List.of(Nucleus.of(symbol, Point.ORIGIN)), 0);
  }

  /** Returns a molecule or ion of the given net charge, in three dimensions, with lowest spin. */
  public static QuantumSystem molecule(List<Nucleus> nuclei, int charge) {
    int electrons = nuclearCharge(nuclei) - charge;
    return new QuantumSystem(3, nuclei, electrons, lowestMultiplicity(electrons), List.of());
  }

  /** Returns electrons of lowest spin in an isotropic harmonic trap, without nuclei. */
  public static QuantumSystem trapped(int dimensions, int electrons, double frequency) {
    return new QuantumSystem(
        dimensions, List.of(), electrons, lowestMultiplicity(electrons), List.of(frequency));
  }

  /** Returns 1 for an even number of electrons and 2 for an odd one. */
  public static int lowestMultiplicity(int electrons) {
    return 1 + Math.floorMod(electrons, 2);
  }

  /** Returns this system with another spin. */
  public QuantumSystem withMultiplicity(int value) {
    return new QuantumSystem(dimensions, nuclei, electrons, value, trap);
  }

  /** Returns this system in a space of other dimensions. */
  public QuantumSystem withDimensions(int value) {
    return new QuantumSystem(value, nuclei, electrons, multiplicity, trap);
  }

  /** Returns the net charge. */
  public int charge() {
    return nuclearCharge(nuclei) - electrons;
  }

  /** Returns the trap's centre if there is a trap, and otherwise the centre of nuclear charge. */
  public Point centre() {
    if (!trap.isEmpty()) {
      return Point.ORIGIN;
    }
    double total = nuclearCharge(nuclei);
    return nuclei.stream()
        .map(nucleus -> nucleus.position().times(nucleus.charge() / total))
        .reduce(Point.ORIGIN, Point::plus);
  }

  /** Returns the number of spin-up electrons, the majority. They are numbered first. */
  public int spinUp() {
    return (electrons + multiplicity - 1) / 2;
  }

  /** Returns the number of spin-down electrons. */
  public int spinDown() {
    return electrons - spinUp();
  }

  private static int nuclearCharge(List<Nucleus> nuclei) {
    return nuclei.stream().mapToInt(Nucleus::charge).sum();
  }

  private static void checkNuclei(List<Nucleus> nuclei, int dimensions) {
    if (nuclei.size() > MAX_NUCLEI) {
      throw new InputException(
          nuclei.size() + " nuclei are too many. Allowed: " + MAX_NUCLEI + ".");
    }
    for (int k = 0; k < nuclei.size(); k++) {
      Point position = nuclei.get(k).position();
      if (position.length() > FARTHEST_NUCLEUS) {
        throw new InputException(
            "Nucleus " + (k + 1) + " lies beyond the limit of 100000 bohr from the origin.");
      }
      for (int axis = dimensions; axis < 3; axis++) {
        if (position.get(axis) != 0) {
          throw new InputException(
              "Nucleus " + (k + 1) + " lies outside the " + dimensions + "-dimensional space.");
        }
      }
      for (int l = 0; l < k; l++) {
        if (position.minus(nuclei.get(l).position()).length() < CLOSEST_NUCLEI) {
          throw new InputException(
              "Nuclei " + (l + 1) + " and " + (k + 1) + " are at one point. Move one of them.");
        }
      }
    }
  }

  private static void checkTrap(List<Double> trap, int dimensions, boolean needed) {
    if (trap.isEmpty() && needed) {
      throw new InputException("Nothing binds the electrons. Give nuclei or a trap.");
    }
    if (!trap.isEmpty() && trap.size() != dimensions) {
      throw new InputException(
          "A trap takes one frequency, or one for each of the " + dimensions + " axes.");
    }
    for (double frequency : trap) {
      if (!(frequency >= 1e-4 && frequency <= 1e4)) {
        throw new InputException(
            "Trap frequency " + frequency + " is out of range. Allowed: 1e-4 to 1e4.");
      }
    }
  }

  private static void checkElectrons(int electrons, int multiplicity, List<Nucleus> nuclei) {
    if (electrons < 1 || electrons > MAX_ELECTRONS) {
      int total = nuclearCharge(nuclei);
      String charges =
          nuclei.isEmpty()
              ? ""
              : ", which is a charge of " + (total - 1) + " down to " + (total - MAX_ELECTRONS);
      throw new InputException(
          "The system has "
              + electrons
              + " electrons. Allowed: 1 to "
              + MAX_ELECTRONS
              + charges
              + ".");
    }
    List<Integer> allowed =
        IntStream.iterate(lowestMultiplicity(electrons), m -> m <= electrons + 1, m -> m + 2)
            .boxed()
            .toList();
    if (!allowed.contains(multiplicity)) {
      throw new InputException(
          "Multiplicity "
              + multiplicity
              + " is impossible with "
              + electrons
              + " electrons. Allowed: "
              + allowed
              + ".");
    }
  }
}
