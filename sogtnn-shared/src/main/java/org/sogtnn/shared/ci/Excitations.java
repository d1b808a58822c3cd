package org.sogtnn.shared.ci;

import static org.sogtnn.shared.ci.Determinants.DOWN;
import static org.sogtnn.shared.ci.Determinants.UP;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sogtnn.shared.ci.Scattering.Kind;

/**
 * Adds up ⟨a|H|Ψ⟩ for the determinants a in one batch, from the terms that pass the heat bath.
 *
 * <p>A determinant's key is the sum of a random number for each filled spin orbital, and a
 * configuration's the sum of one for each electron's orbital. The latter decides the batch, so a
 * configuration is never split. A label names a configuration by its parent and two moves.
 */
final class Excitations {
  private static final int ORBITAL_BITS = 7;
  private static final long[] OF_ORBITAL = randomKeys(1);
  private static final long[][] OF_SPIN_ORBITAL = {randomKeys(2), randomKeys(3)};

  private final Integrals integrals;
  private final HeatBath bath;
  private final SumTable sums;
  private final int batch;
  private final int batches;

  /** The orbitals of each parity. */
  private final int[][] alike;

  // The determinant that is being excited.
  private final OrbitalSet[] strings = {OrbitalSet.EMPTY, OrbitalSet.EMPTY};
  private final int[][] filled = new int[2][0];
  private int parent;
  private long configurationKey;
  private long determinantKey;
  private double coefficient;

  Excitations(Integrals integrals, HeatBath bath, SumTable sums, int batch, int batches) {
    this.integrals = integrals;
    this.bath = bath;
    this.sums = sums;
    this.batch = batch;
    this.batches = batches;
    Pairs pairs = integrals.pairs();
    alike =
        IntStream.range(0, Pairs.PARITIES)
            .mapToObj(
                parity ->
                    IntStream.range(0, pairs.orbitals())
                        .filter(p -> pairs.parity(p) == parity)
                        .toArray())
            .toArray(int[][]::new);
  }

  private static long[] randomKeys(long seed) {
    return new SplittableRandom(seed).longs(OrbitalSet.CAPACITY).toArray();
  }

  static long key(Configuration configuration) {
    return 2 * sum(OF_ORBITAL, configuration.paired().toArray())
        + sum(OF_ORBITAL, configuration.open().toArray());
  }

  private static long sum(long[] keys, int[] orbitals) {
    long sum = 0;
    for (int orbital : orbitals) {
      sum += keys[orbital];
    }
    return sum;
  }

  /** The low bits choose the batch, since the high ones choose the slot in a table. */
  static int batch(long key, int batches) {
    return (int) (((key & 0xFFFF) * batches) >>> 16);
  }

  static int parent(long label) {
    return (int) (label >>> (4 * ORBITAL_BITS));
  }

  /** Returns p, a, q or b for the index 0 to 3, where electrons move from p to a and q to b. */
  private static int orbital(long label, int index) {
    return (int) (label >>> (index * ORBITAL_BITS)) & (OrbitalSet.CAPACITY - 1);
  }

  private static long change(long[] first, int p, int a, long[] second, int q, int b) {
    return first[a] - first[p] + second[b] - second[q];
  }

  /** Returns the key of a label's configuration, given its parent's. */
  static long key(long label, long ofParent) {
    return ofParent
        + change(
            OF_ORBITAL,
            orbital(label, 0),
            orbital(label, 1),
            OF_ORBITAL,
            orbital(label, 2),
            orbital(label, 3));
  }

  static Configuration configuration(long label, Configuration parent) {
    return parent
        .moved(orbital(label, 0), orbital(label, 1))
        .moved(orbital(label, 2), orbital(label, 3));
  }

  /** Adds the terms of one determinant, given the index and the key of its configuration. */
  void add(OrbitalSet up, OrbitalSet down, double value, int configuration, long key) {
    strings[UP] = up;
    strings[DOWN] = down;
    filled[UP] = up.toArray();
    filled[DOWN] = down.toArray();
    coefficient = value;
    parent = configuration;
    configurationKey = key;
    determinantKey =
        sum(OF_SPIN_ORBITAL[UP], filled[UP]) + sum(OF_SPIN_ORBITAL[DOWN], filled[DOWN]);
    for (int spin = UP; spin <= DOWN; spin++) {
      for (int i = 0; i < filled[spin].length; i++) {
        addSingles(spin, filled[spin][i]);
        for (int j = i + 1; j < filled[spin].length; j++) {
          addDoubles(spin, filled[spin][i], spin, filled[spin][j]);
        }
      }
    }
    for (int p : filled[UP]) {
      for (int q : filled[DOWN]) {
        addDoubles(UP, p, DOWN, q);
      }
    }
  }

  private void addSingles(int spin, int p) {
    for (int a : alike[integrals.pairs().parity(p)]) {
      if (strings[spin].contains(a)
          || batch(configurationKey + OF_ORBITAL[a] - OF_ORBITAL[p], batches) != batch) {
        continue;
      }
      double element = integrals.oneBody()[p][a];
      for (int q : filled[spin]) {
        element += integrals.get(p, a, q, q) - integrals.get(p, q, a, q);
      }
      for (int q : filled[1 - spin]) {
        element += integrals.get(p, a, q, q);
      }
      if (Math.abs(element * coefficient) > bath.threshold()) {
        int crossings = strings[spin].below(p) + strings[spin].below(a) + (p < a ? 1 : 0);
        record(spin, p, a, spin, a, a, (1 - 2 * (crossings & 1)) * element);
      }
    }
  }

  private void addDoubles(int spin, int p, int other, int q) {
    double least = bath.threshold() / Math.abs(coefficient);
    OrbitalSet first = strings[spin];
    OrbitalSet second = strings[other];
    long rest = configurationKey - OF_ORBITAL[p] - OF_ORBITAL[q];
    for (long move : bath.moves(spin == other ? Kind.LIKE_SPINS : Kind.UNLIKE_SPINS, p, q)) {
      if (Ranking.size(move) < least) {
        return;
      }
      int a = Scattering.first(Ranking.index(move) >> 1);
      int b = Scattering.second(Ranking.index(move) >> 1);
      if (batch(rest + OF_ORBITAL[a] + OF_ORBITAL[b], batches) == batch
          && !first.contains(a)
          && !second.contains(b)) {
        // Each of the four operators passes the electrons that stay and lie below its orbital.
        int crossings =
            first.below(p)
                + first.below(a)
                + second.below(q)
                + second.below(b)
                + (p < a ? 1 : 0)
                + (q < b ? 1 : 0)
                + (spin == other ? 1 + (q < a ? 1 : 0) + (p < b ? 1 : 0) : 0);
        int sign = 1 - 2 * ((crossings + Ranking.index(move)) & 1);
        record(spin, p, a, other, q, b, sign * Ranking.size(move));
      }
    }
  }

  private void record(int spin, int p, int a, int other, int q, int b, double element) {
    long moves = p | a << ORBITAL_BITS | q << (2 * ORBITAL_BITS) | b << (3 * ORBITAL_BITS);
    sums.add(
        determinantKey + change(OF_SPIN_ORBITAL[spin], p, a, OF_SPIN_ORBITAL[other], q, b),
        element * coefficient,
        (long) parent << (4 * ORBITAL_BITS) | moves);
  }
}
