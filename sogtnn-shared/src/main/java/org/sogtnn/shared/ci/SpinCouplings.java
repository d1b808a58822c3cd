package org.sogtnn.shared.ci;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.core.linear.Matrices;

/**
 * The orthonormal states of total spin S and S_z = S that the electrons in open shells can form.
 * The spins are added one at a time with Clebsch-Gordan coefficients, which is the genealogical
 * scheme.
 *
 * @param patterns for each determinant, one bit for each open shell, which is set if its spin is up
 * @param coefficients [state][determinant]
 */
record SpinCouplings(int[] patterns, double[][] coefficients) {
  /** A configuration with more determinants is never used: a singlet with 16 open shells has. */
  private static final int MOST_DETERMINANTS = 4000;

  private record Key(int shells, int twiceSpin) {}

  private static final Map<Key, SpinCouplings> KNOWN = new ConcurrentHashMap<>();

  /** Returns whether this many open shells can have the spin, in few enough ways. */
  static boolean exist(int shells, int twiceSpin) {
    return shells >= twiceSpin && determinants(shells, twiceSpin) <= MOST_DETERMINANTS;
  }

  static long determinants(int shells, int twiceSpin) {
    return CombinatoricsUtils.binomialCoefficient(shells, (shells - twiceSpin) / 2);
  }

  static SpinCouplings of(int shells, int twiceSpin) {
    return KNOWN.computeIfAbsent(
        new Key(shells, twiceSpin),
        key -> {
          int[] patterns = patterns(shells, (shells + twiceSpin) / 2).toArray();
          // A pattern also stands for a path of intermediate spins, if that never goes under zero.
          int[] paths =
              IntStream.of(patterns)
                  .filter(path -> IntStream.range(0, shells).allMatch(k -> sum(path, k) >= 0))
                  .toArray();
          return new SpinCouplings(
              patterns,
              Matrices.of(
                  paths.length,
                  patterns.length,
                  (i, j) -> coefficient(paths[i], patterns[j], shells)));
        });
  }

  private static IntStream patterns(int shells, int up) {
    if (up == 0 || up == shells) {
      return IntStream.of((1 << up) - 1);
    }
    return IntStream.concat(
        patterns(shells - 1, up),
        patterns(shells - 1, up - 1).map(bits -> bits | 1 << (shells - 1)));
  }

  /** Returns twice the sum of the steps ±½ up to and with step k. */
  private static int sum(int bits, int k) {
    return 2 * Integer.bitCount(bits & ((2 << k) - 1)) - (k + 1);
  }

  private static double coefficient(int path, int pattern, int shells) {
    double product = 1;
    for (int k = 0; k < shells; k++) {
      double spin = sum(path, k) / 2.0;
      double projection = sum(pattern, k) / 2.0;
      if (Math.abs(projection) > spin) {
        return 0;
      }
      int sign = 2 * (pattern >> k & 1) - 1;
      product *=
          (path >> k & 1) == 1
              ? Math.sqrt((spin + sign * projection) / (2 * spin))
              : -sign * Math.sqrt((spin + 1 - sign * projection) / (2 * spin + 2));
    }
    return product;
  }
}
