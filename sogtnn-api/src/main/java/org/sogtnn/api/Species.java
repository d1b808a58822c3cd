package org.sogtnn.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Identical moving particles.
 *
 * @param name what results call them; {@code e-} and {@code e} are the system's electrons
 * @param count how many
 * @param mass in electron masses
 * @param charge in elementary charges
 * @param boson whether the wavefunction is symmetric in them; otherwise they have spin ½
 * @param multiplicity 2S + 1 of fermions; 1 for bosons
 */
public record Species(
    String name, int count, double mass, double charge, boolean boson, int multiplicity) {
  private static final double LIGHTEST = 1e-3;
  private static final double HEAVIEST = 1e6;
  private static final double LARGEST_CHARGE = 100;

  /** Refuses particles that cannot exist. */
  public Species {
    if (!name.matches("[A-Za-z0-9][\\w+-]{0,19}") || name.equals(MeanDistance.CENTRE)) {
      throw new InputException(
          "Cannot name a particle '"
              + name
              + "'. Use up to 20 letters, digits, + and -, but not the word centre.");
    }
    require(
        name,
        count >= 1 && count <= QuantumSystem.MAX_ELECTRONS,
        "number " + count,
        "1 to " + QuantumSystem.MAX_ELECTRONS);
    require(
        name, mass >= LIGHTEST && mass <= HEAVIEST, "mass " + mass, "1e-3 to 1e6 electron masses");
    require(name, Math.abs(charge) <= LARGEST_CHARGE, "charge " + charge, "-100 to 100");
    List<Integer> allowed = boson ? List.of(1) : multiplicities(count);
    require(
        name, allowed.contains(multiplicity), "multiplicity " + multiplicity, allowed.toString());
  }

  /** Returns electrons. */
  public static Species electrons(int count, int multiplicity) {
    return new Species("e-", count, 1, -1, false, multiplicity);
  }

  /**
   * Reads a list such as {@code 2 e-; e+} or {@code e:mass=0.5; h:mass=0.6,charge=1}. Each entry is
   * a count, a name, and options: {@code mass}, {@code charge}, {@code statistics} and {@code
   * multiplicity}. A known name, such as {@code mu-}, {@code p} or {@code 4He}, needs none.
   */
  public static List<Species> parse(String text) {
    return Arrays.stream(text.split(";", -1)).map(SpeciesText::read).toList();
  }

  static List<Integer> multiplicities(int count) {
    return IntStream.iterate(
            QuantumSystem.lowestMultiplicity(count), m -> m <= count + 1, m -> m + 2)
        .boxed()
        .toList();
  }

  /** Returns whether these are the system's electrons, which may have an effective mass. */
  public boolean isElectron() {
    return name.equals("e-") || name.equals("e");
  }

  /** Returns how many have their spin up, the majority; all of them for bosons. They come first. */
  public int spinUp() {
    return boson ? count : (count + multiplicity - 1) / 2;
  }

  /** Returns how many have their spin down. */
  public int spinDown() {
    return count - spinUp();
  }

  /** Returns another number of these particles. */
  public Species with(int otherCount, int otherMultiplicity) {
    return new Species(name, otherCount, mass, charge, boson, otherMultiplicity);
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return count
        + " "
        + name
        + ":mass="
        + mass
        + ",charge="
        + charge
        + (boson ? ",statistics=boson" : ",statistics=fermion,multiplicity=" + multiplicity);
  }

  private static void require(String name, boolean holds, String what, String allowed) {
    if (!holds) {
      throw new InputException(
          "The particles '" + name + "' cannot have the " + what + ". Allowed: " + allowed + ".");
    }
  }
}
