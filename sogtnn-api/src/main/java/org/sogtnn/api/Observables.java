package org.sogtnn.api;

import java.util.List;

/**
 * Expectation values. Distances from the centre refer to {@link QuantumSystem#centre}, or in a free
 * system to its {@link QuantumSystem#reference} particle. Among other particles, the radii are
 * averaged over all that move about that centre, and the separation over all pairs unless there are
 * two or more electrons.
 *
 * @param meanRadius ⟨r⟩ of one electron from the centre
 * @param meanSquareRadius ⟨r²⟩ of one electron from the centre
 * @param meanSeparation ⟨r₁₂⟩ of one pair of electrons; zero for a single electron
 * @param dipole of nuclei and electrons about the centre, in atomic units
 * @param distances for each pair of species; empty in a system of electrons alone
 */
public record Observables(
    double meanRadius,
    double meanSquareRadius,
    double meanSeparation,
    Point dipole,
    List<MeanDistance> distances) {
  /** Copies the distances. */
  public Observables {
    distances = List.copyOf(distances);
  }

  /** Creates the observables of a system of electrons alone. */
  public Observables(
      double meanRadius, double meanSquareRadius, double meanSeparation, Point dipole) {
    this(meanRadius, meanSquareRadius, meanSeparation, dipole, List.of());
  }
}
