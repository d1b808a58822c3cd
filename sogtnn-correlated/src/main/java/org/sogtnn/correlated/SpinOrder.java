package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.core.guess.OrbitalGuess;

/** Puts guessed orbitals in the order in which the spin function couples their particles. */
final class SpinOrder {
  private SpinOrder() {}

  /** Takes the orbitals by species, spin-up ones first. A reference particle has none. */
  static List<OrbitalGuess> of(
      QuantumSystem system, List<OrbitalGuess> orbitals, RandomGenerator random) {
    List<OrbitalGuess> ordered = new ArrayList<>();
    for (Species kind : system.species()) {
      List<OrbitalGuess> own =
          orbitals.subList(
              ordered.size(), Math.min(orbitals.size(), ordered.size() + kind.count()));
      ordered.addAll(ofFermions(Math.min(own.size(), kind.spinUp()), own, random));
    }
    return ordered;
  }

  /**
   * Returns the orbitals in the order of the spin function, which couples neighbours to singlets.
   * Each spin-down electron stands beside the spin-up one most like it. Open shells can couple in
   * several ways, so sometimes two of their electrons trade places.
   */
  private static List<OrbitalGuess> ofFermions(
      int up, List<OrbitalGuess> orbitals, RandomGenerator random) {
    List<OrbitalGuess> ups = new ArrayList<>(orbitals.subList(0, up));
    List<OrbitalGuess> downs = new ArrayList<>(orbitals.subList(up, orbitals.size()));
    List<OrbitalGuess> ordered = new ArrayList<>();
    for (OrbitalGuess down : List.copyOf(downs)) {
      Optional<OrbitalGuess> partner =
          ups.stream()
              .filter(
                  other -> other.centre().equals(down.centre()) && other.shell() == down.shell())
              .findFirst();
      if (partner.isPresent()) {
        ordered.addAll(List.of(partner.get(), down));
        ups.remove(partner.get());
        downs.remove(down);
      }
    }
    int closed = ordered.size();
    for (OrbitalGuess down : downs) {
      OrbitalGuess nearest =
          Collections.min(
              ups,
              Comparator.comparingDouble(other -> other.centre().minus(down.centre()).length()));
      ordered.addAll(List.of(nearest, down));
      ups.remove(nearest);
    }
    ordered.addAll(ups);
    if (!downs.isEmpty() && random.nextInt(3) == 0) {
      Collections.swap(
          ordered, random.nextInt(closed, ordered.size()), random.nextInt(closed, ordered.size()));
    }
    return ordered;
  }
}
