package org.sogtnn.interactions.separation;

import java.util.stream.IntStream;
import org.sogtnn.api.QuantumSystem;

/**
 * The energy in the partial waves beyond the orbitals' highest angular momentum.
 *
 * <p>They describe the cusp between electrons. Where a pair meets in a singlet, wave l gains (3π/2)
 * ⟨r³ δ³(r₁₂)⟩ / (l + ½)⁴. Electrons of equal spin never meet, and gain only as (l + ½)⁻⁶.
 */
final class PartialWaveTail {
  /** The usual size of the coefficient for a pair of equal spin, which no simple mean gives. */
  private static final double EQUAL_SPIN = 0.01;

  /** Beyond this many further waves, the sums have converged to a few digits. */
  private static final int WAVES = 200;

  private PartialWaveTail() {}

  /** Returns the hartree beyond the highest l, given the mean of r₁³ δ³(r₁₂) summed over pairs. */
  static double energy(QuantumSystem system, int highest, double meanCoalescence) {
    int equalSpinPairs =
        (system.spinUp() * (system.spinUp() - 1) + system.spinDown() * (system.spinDown() - 1)) / 2;
    return IntStream.rangeClosed(highest + 1, highest + WAVES)
        .mapToDouble(
            l ->
                1.5 * Math.PI * Math.abs(meanCoalescence) / Math.pow(l + 0.5, 4)
                    + EQUAL_SPIN * equalSpinPairs / Math.pow(l + 0.5, 6))
        .sum();
  }
}
