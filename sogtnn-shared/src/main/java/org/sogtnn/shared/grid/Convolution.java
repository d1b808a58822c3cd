package org.sogtnn.shared.grid;

/**
 * A pair potential v as a map on densities, in three steps. With a = {@code encode(ρ)} and b =
 * {@code encode(ρ′)}, the integral ∫∫ ρ v ρ′ is a · {@code apply(b)}, and {@code decode} is the
 * transpose of {@code encode}. Both densities have one parity. Several threads may use it at once.
 */
public interface Convolution {
  /** Returns the length of an encoded density. */
  int size(int parity);

  /** Encodes a density's masses, from an index of the target on. */
  void encode(int parity, double[] masses, double[] target, int at);

  /** Multiplies an encoded density by the kernel. Each begins at an index of its own array. */
  void apply(int parity, double[] source, int from, double[] target, int at);

  /** Overwrites a potential on the nodes with the one that begins at an index of the source. */
  void decode(int parity, double[] source, int from, double[] potential);

  /** Returns the potential of a density on the nodes. */
  default double[] potential(int parity, double[] masses) {
    double[] encoded = new double[size(parity)];
    double[] field = new double[encoded.length];
    double[] potential = new double[masses.length];
    encode(parity, masses, encoded, 0);
    apply(parity, encoded, 0, field, 0);
    decode(parity, field, 0, potential);
    return potential;
  }
}
