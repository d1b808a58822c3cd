package org.sogtnn.shared.ci;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sogtnn.shared.ci.Scattering.Kind;
import org.sogtnn.spi.Workers;

/**
 * For each two orbitals, the two that their electrons can go to, by falling size of the matrix
 * element. A determinant's large terms are then found without looking at its small ones, which is
 * the heat-bath screening of Holmes, Tubman and Umrigar.
 */
final class HeatBath {
  /** Terms under this share of the largest are rounding, as where a symmetry makes them zero. */
  private static final double ROUNDING = 1e-11;

  /** The halvings of the range in which the threshold's logarithm is sought. */
  private static final int BISECTIONS = 10;

  /** The number of terms is judged from about this many determinants, spread over all sizes. */
  private static final int SAMPLES = 300;

  /** [kind][code of a tuple]: each target as a {@link Ranking} of its index, with the sign. */
  private final long[][][] moves = new long[Kind.ALL.size()][0][];

  private final double threshold;

  /**
   * Finds the threshold on |H c| that leaves about the given number of terms.
   *
   * @param sizes the largest |c| of each determinant over the roots
   * @param heaviest the determinant of the largest |c|, whose orbitals stand for every one's
   */
  HeatBath(
      CiSpace space,
      Integrals integrals,
      double[] sizes,
      int heaviest,
      long terms,
      Workers workers) {
    threshold = threshold(space, integrals, sizes, heaviest, terms);
    int size = space.pairs().orbitals();
    double[] largest = new double[size];
    for (int spin = Determinants.UP; spin <= Determinants.DOWN; spin++) {
      int[][] filled = space.filled(spin);
      for (int k = 0; k < sizes.length; k++) {
        for (int p : filled[space.determinants().stringIndex(spin, k)]) {
          largest[p] = Math.max(largest[p], sizes[k]);
        }
      }
    }
    for (Kind kind : new Kind[] {Kind.LIKE_SPINS, Kind.UNLIKE_SPINS}) {
      long[][] lists = new long[Scattering.code(size, 0)][];
      workers.forEach(
          size,
          p -> {
            for (int q = kind == Kind.LIKE_SPINS ? p + 1 : 0; q < size; q++) {
              double least = threshold / Math.min(largest[p], largest[q]);
              int code = Scattering.code(p, q);
              lists[code] = sorted(space.scattering(kind), integrals, code, least);
            }
          });
      moves[kind.index()] = lists;
    }
  }

  private static long[] sorted(Scattering scattering, Integrals integrals, int from, double least) {
    int[] targets = scattering.tuples(scattering.parity(from));
    long[] keys = new long[targets.length];
    int count = 0;
    for (int to : targets) {
      double element = scattering.element(integrals, from, to);
      if (Math.abs(element) > least) {
        keys[count++] = Ranking.key(Math.abs(element), 2 * to + (element < 0 ? 1 : 0));
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.copyOf(keys, count);
  }

  private static double threshold(
      CiSpace space, Integrals integrals, double[] sizes, int heaviest, long terms) {
    double[] elements = elementsOf(space, integrals, heaviest);
    if (elements.length == 0) {
      return 0;
    }
    double[] rising = sizes.clone();
    Arrays.sort(rising);
    double high = elements[elements.length - 1];
    double low = ROUNDING * high;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = Math.sqrt(low * high);
      if (count(elements, rising, middle) > terms) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the sizes of all of a determinant's double excitations, in rising order. */
  private static double[] elementsOf(CiSpace space, Integrals integrals, int determinant) {
    OrbitalSet up = space.determinants().string(Determinants.UP, determinant);
    OrbitalSet down = space.determinants().string(Determinants.DOWN, determinant);
    return IntStream.range(0, 3)
        .boxed()
        .flatMapToDouble(
            downs -> {
              Scattering term = space.scattering(downs == 1 ? Kind.UNLIKE_SPINS : Kind.LIKE_SPINS);
              OrbitalSet first = downs == 2 ? down : up;
              OrbitalSet second = downs == 0 ? up : down;
              return IntStream.of(first.toArray())
                  .flatMap(
                      p ->
                          IntStream.of(second.toArray())
                              .filter(q -> downs == 1 || p < q)
                              .map(q -> Scattering.code(p, q)))
                  .boxed()
                  .flatMapToDouble(
                      from ->
                          IntStream.of(term.tuples(term.parity(from)))
                              .filter(to -> !first.contains(Scattering.first(to)))
                              .filter(to -> !second.contains(Scattering.second(to)))
                              .mapToDouble(to -> Math.abs(term.element(integrals, from, to))));
            })
        .sorted()
        .toArray();
  }

  /** Takes both arrays in rising order. */
  private static double count(double[] elements, double[] sizes, double threshold) {
    double count = 0;
    for (int rank = 0, stride; rank < sizes.length; rank += stride) {
      stride = Math.min(sizes.length - rank, 1 + rank * 10 / SAMPLES);
      double size = sizes[sizes.length - 1 - rank - stride / 2];
      int found = Arrays.binarySearch(elements, threshold / size);
      count += (double) stride * (elements.length - (found >= 0 ? found : -found - 1));
    }
    return count;
  }

  /** Returns the |H c| under which a term is left out. */
  double threshold() {
    return threshold;
  }

  /** Returns the targets of two electrons. Each index is twice a code, plus 1 for a minus sign. */
  long[] moves(Kind kind, int p, int q) {
    return moves[kind.index()][Scattering.code(p, q)];
  }
}
