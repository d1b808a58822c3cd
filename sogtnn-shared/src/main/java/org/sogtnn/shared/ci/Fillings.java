package org.sogtnn.shared.ci;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/** The ways to fill one-electron levels, by the rising sum of their energies. */
public final class Fillings {
  /** A parity that none of this many of the lowest fillings has is taken to be out of reach. */
  private static final int MOST_VISITS = 2000;

  private record Filling(Configuration configuration, double energy) {}

  private Fillings() {}

  /**
   * Returns the lowest configurations that have a parity and can have the spin S = (up - down)/2.
   *
   * @param levels the orbitals' energies, rising; at least {@code up} of them
   */
  public static List<Configuration> lowest(
      double[] levels, int[] parities, int up, int down, int parity, int count) {
    var first =
        new Configuration(
            OrbitalSet.of(IntStream.range(0, down).toArray()),
            OrbitalSet.of(IntStream.range(down, up).toArray()));
    var waiting = new PriorityQueue<>(Comparator.comparingDouble(Filling::energy));
    waiting.add(new Filling(first, 0));
    Set<Configuration> seen = new HashSet<>(Set.of(first));
    List<Configuration> found = new ArrayList<>();
    for (int visit = 0;
        visit < MOST_VISITS && found.size() < count && !waiting.isEmpty();
        visit++) {
      Filling filling = waiting.remove();
      Configuration lowest = filling.configuration;
      if (lowest.parity(parities) == parity) {
        found.add(lowest);
      }
      for (int from = 0; from < levels.length; from++) {
        for (int to = from + 1; to < levels.length && lowest.occupation(from) > 0; to++) {
          if (lowest.occupation(to) < 2) {
            Configuration next = lowest.moved(from, to);
            if (SpinCouplings.exist(next.open().size(), up - down) && seen.add(next)) {
              waiting.add(new Filling(next, filling.energy + levels[to] - levels[from]));
            }
          }
        }
      }
    }
    return found;
  }
}
