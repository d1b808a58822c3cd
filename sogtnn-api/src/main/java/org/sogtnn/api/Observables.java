package org.sogtnn.api;

/**
 * Expectation values. Distances from the centre refer to the trap's centre if there is a trap, and
 * otherwise to the centre of nuclear charge.
 *
 * @param meanRadius ⟨r⟩ of one electron from the centre
 * @param meanSquareRadius ⟨r²⟩ of one electron from the centre
 * @param meanSeparation ⟨r₁₂⟩ of one pair of electrons; zero for a single electron
 * @param dipole of nuclei and electrons about the centre, in atomic units
 */
public record Observables(
    double meanRadius, double meanSquareRadius, double meanSeparation, Point dipole) {}
