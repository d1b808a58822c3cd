package org.sogtnn.shared.ci;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * How many electrons each orbital holds, whatever their spins.
 *
 * @param paired the orbitals that hold two
 * @param open the orbitals that hold one
 */
public record Configuration(OrbitalSet paired, OrbitalSet open) {
  /** Returns 0, 1 or 2. */
  public int occupation(int orbital) {
    return paired.contains(orbital) ? 2 : open.contains(orbital) ? 1 : 0;
  }

  /** Returns this configuration with one electron moved to an orbital that has room for it. */
  public Configuration moved(int from, int to) {
    OrbitalSet pairs = paired.contains(from) ? paired.flip(from) : paired;
    OrbitalSet single = open.flip(from);
    return new Configuration(single.contains(to) ? pairs.flip(to) : pairs, single.flip(to));
  }

  /** Returns this configuration after the orbitals have been given new indices. */
  public Configuration renumbered(IntUnaryOperator index) {
    return new Configuration(
        OrbitalSet.of(Arrays.stream(paired.toArray()).map(index).toArray()),
        OrbitalSet.of(Arrays.stream(open.toArray()).map(index).toArray()));
  }

  /** Returns the parity of its wavefunctions, given that of each orbital; see {@link Pairs}. */
  public int parity(int[] parities) {
    return Arrays.stream(open.toArray()).map(p -> parities[p]).reduce(0, (a, b) -> a ^ b);
  }
}
