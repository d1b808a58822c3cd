package org.sogtnn.shared.ci;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One kind of term in the Hamiltonian: it takes one or two electrons out of their orbitals, and
 * puts them into others of the same total parity. Those orbitals p and q are called a tuple, and
 * have the code p · {@link OrbitalSet#CAPACITY} + q.
 */
final class Scattering {
  /** The electrons that take part. */
  enum Kind {
    /** One electron, with h. Its tuples have q = 0. */
    SINGLE,
    /** Two of equal spin, with (pr|qs) - (ps|qr). Its tuples have p &lt; q. */
    LIKE_SPINS,
    /** A spin-up electron in p and a spin-down one in q, with (pr|qs). */
    UNLIKE_SPINS;

    static final List<Kind> ALL = List.of(values());

    /** Returns its place in {@link #ALL}, and in the arrays that hold something for each kind. */
    int index() {
      return switch (this) {
        case SINGLE -> 0;
        case LIKE_SPINS -> 1;
        case UNLIKE_SPINS -> 2;
      };
    }
  }

  private static final int BASE = OrbitalSet.CAPACITY;

  private final Kind kind;
  private final Pairs pairs;
  private final int[][] tuples = new int[Pairs.PARITIES][];
  private final char[] places = new char[BASE * BASE];

  Scattering(Kind kind, Pairs pairs) {
    this.kind = kind;
    this.pairs = pairs;
    int size = pairs.orbitals();
    int[] all =
        IntStream.range(0, size)
            .flatMap(
                p ->
                    IntStream.range(
                            kind == Kind.LIKE_SPINS ? p + 1 : 0, kind == Kind.SINGLE ? 1 : size)
                        .map(q -> code(p, q)))
            .toArray();
    for (int parity = 0; parity < Pairs.PARITIES; parity++) {
      int wanted = parity;
      tuples[parity] = Arrays.stream(all).filter(code -> parity(code) == wanted).toArray();
      for (int k = 0; k < tuples[parity].length; k++) {
        places[tuples[parity][k]] = (char) k;
      }
    }
  }

  static int code(int p, int q) {
    return p * BASE + q;
  }

  static int first(int code) {
    return code / BASE;
  }

  static int second(int code) {
    return code % BASE;
  }

  Kind kind() {
    return kind;
  }

  int parity(int code) {
    return kind == Kind.SINGLE
        ? pairs.parity(first(code))
        : pairs.parity(first(code), second(code));
  }

  /** Returns the codes of the tuples that have a parity. */
  int[] tuples(int parity) {
    return tuples[parity];
  }

  /** Returns a tuple's index among those of its parity. */
  char place(int code) {
    return places[code];
  }

  double element(Integrals integrals, int from, int to) {
    int p = first(from);
    int q = second(from);
    int r = first(to);
    int s = second(to);
    return switch (kind) {
      case SINGLE -> integrals.oneBody()[p][r];
      case LIKE_SPINS -> integrals.get(p, r, q, s) - integrals.get(p, s, q, r);
      case UNLIKE_SPINS -> integrals.get(p, r, q, s);
    };
  }

  /** Returns the elements between all tuples of a parity, as a flat square matrix. */
  double[] table(Integrals integrals, int parity) {
    int[] codes = tuples[parity];
    double[] table = new double[codes.length * codes.length];
    for (int i = 0; i < codes.length; i++) {
      for (int j = 0; j < codes.length; j++) {
        table[i * codes.length + j] = element(integrals, codes[i], codes[j]);
      }
    }
    return table;
  }

  /** Adds the derivative of a weight times an {@link #element}. */
  void addDerivative(DensityMatrices densities, int from, int to, double weight) {
    if (kind == Kind.SINGLE) {
      densities.add(first(from), first(to), weight);
      return;
    }
    densities.add(first(from), first(to), second(from), second(to), weight);
    if (kind == Kind.LIKE_SPINS) {
      densities.add(first(from), second(to), second(from), first(to), -weight);
    }
  }
}
