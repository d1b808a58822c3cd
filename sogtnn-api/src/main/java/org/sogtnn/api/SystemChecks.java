package org.sogtnn.api;

import java.util.List;
import java.util.stream.IntStream;

/** Refuses the parts of a system that cannot exist. */
final class SystemChecks {
  private static final double CLOSEST_NUCLEI = 1e-4;
  private static final double FARTHEST_NUCLEUS = 1e5;

  /** The ways in which a system can break up, which are all checked, double with each species. */
  private static final int MOST_SPECIES = 7;

  /** A sum of fractional charges under this is only rounding. */
  private static final double NEUTRAL = 1e-12;

  private SystemChecks() {}

  static void nuclei(List<Nucleus> nuclei, int dimensions) {
    if (nuclei.size() > QuantumSystem.MAX_NUCLEI) {
      throw new InputException(
          nuclei.size() + " nuclei are too many. Allowed: " + QuantumSystem.MAX_NUCLEI + ".");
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

  static void trap(List<Double> trap, int dimensions, boolean needed) {
    if (trap.isEmpty() && needed) {
      throw new InputException(
          "Nothing binds the electrons. Give nuclei, a trap or an external potential.");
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

  static void electrons(int electrons, int multiplicity, List<Nucleus> nuclei) {
    if (electrons < 1 || electrons > QuantumSystem.MAX_ELECTRONS) {
      int total = QuantumSystem.nuclearCharge(nuclei);
      String charges =
          nuclei.isEmpty()
              ? ""
              : ", which is a charge of "
                  + (total - 1)
                  + " down to "
                  + (total - QuantumSystem.MAX_ELECTRONS);
      throw new InputException(
          "The system has "
              + electrons
              + " electrons. Allowed: 1 to "
              + QuantumSystem.MAX_ELECTRONS
              + charges
              + ".");
    }
    List<Integer> allowed = Species.multiplicities(electrons);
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

  static void particles(List<Species> particles, int electrons, int multiplicity, boolean free) {
    List<Species> ofElectrons = particles.stream().filter(Species::isElectron).toList();
    if (ofElectrons.size() > 1
        || particles.stream().map(Species::name).distinct().count() < particles.size()) {
      throw new InputException(
          "A species is listed twice. Give identical particles one entry with their count, and distinguishable ones different names.");
    }
    if (particles.size() > MOST_SPECIES) {
      throw new InputException(
          particles.size() + " species are too many. Allowed: " + MOST_SPECIES + ".");
    }
    int total = particles.stream().mapToInt(Species::count).sum();
    if (total > QuantumSystem.MAX_ELECTRONS) {
      throw new InputException(
          total + " particles are too many. Allowed: " + QuantumSystem.MAX_ELECTRONS + ".");
    }
    if (free && total == 1) {
      throw new InputException(
          "Nothing binds a single free particle. Add another, nuclei, a trap or an external potential.");
    }
    if (electrons != ofElectrons.stream().mapToInt(Species::count).sum()
        || multiplicity
            != ofElectrons.stream().mapToInt(Species::multiplicity).findFirst().orElse(1)) {
      throw new InputException(
          "The particles do not hold "
              + electrons
              + " electron(s) of multiplicity "
              + multiplicity
              + ". Give another species' spin as NAME:multiplicity=M.");
    }
  }

  /** Takes the particles if they are free, and otherwise none. */
  static void field(Point field, int dimensions, List<Species> free) {
    if (IntStream.range(dimensions, 3).anyMatch(axis -> field.get(axis) != 0)) {
      throw new InputException("The field points out of the " + dimensions + "-dimensional space.");
    }
    double charge = free.stream().mapToDouble(kind -> kind.count() * kind.charge()).sum();
    if (field.length() > 0 && Math.abs(charge) > NEUTRAL) {
      throw new InputException(
          "A field accelerates a free system of charge "
              + charge
              + ", which then has no stationary state. Add a trap, or fix a nucleus.");
    }
  }
}
