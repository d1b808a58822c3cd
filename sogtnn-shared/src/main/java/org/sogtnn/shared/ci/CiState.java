package org.sogtnn.shared.ci;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The lowest roots in a space, or guesses at them.
 *
 * @param vectors for each root, the coefficient of each state of exact spin
 * @param energies rising, as they were when the vectors were last solved for
 */
public record CiState(CiSpace space, List<double[]> vectors, double[] energies) {
  /** Returns the number of determinants. */
  public int size() {
    return space.determinants().size();
  }

  /** Returns the mean of the energies. */
  public double meanEnergy() {
    return Arrays.stream(energies).average().orElseThrow();
  }

  /** Returns the density matrices, averaged over the roots. */
  public DensityMatrices densities() {
    return space.densities(vectors);
  }

  /** Returns the roots from one index up to, but without, another. */
  public CiState roots(int from, int to) {
    return new CiState(space, vectors.subList(from, to), Arrays.copyOfRange(energies, from, to));
  }

  /** Returns the indices of the configurations by falling weight. */
  int[] byWeight() {
    double[] weights = space.weights(vectors);
    long[] keys = new long[weights.length];
    Arrays.setAll(keys, k -> Ranking.key(weights[k], k));
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(Ranking::index).toArray();
  }

  /** Returns {@link #leading(Predicate, int)} among all configurations. */
  public List<Configuration> leading(int mostDeterminants) {
    return leading(shells -> true, mostDeterminants);
  }

  /**
   * Returns the heaviest of some configurations that have at most this many determinants together.
   * It takes more if the roots would otherwise outnumber the states.
   */
  public List<Configuration> leading(Predicate<Configuration> wanted, int mostDeterminants) {
    Determinants all = space.determinants();
    List<Configuration> kept = new ArrayList<>();
    int size = 0;
    int states = 0;
    for (int k : byWeight()) {
      if (wanted.test(all.configurations().get(k))) {
        size += all.firstDeterminant(k + 1) - all.firstDeterminant(k);
        if (size > mostDeterminants && states >= vectors.size()) {
          break;
        }
        states += all.firstState(k + 1) - all.firstState(k);
        kept.add(all.configurations().get(k));
      }
    }
    return kept;
  }

  /** Returns the vectors' parts in some of their configurations, which are not normalised. */
  public CiState restricted(List<Configuration> kept) {
    Determinants all = space.determinants();
    var some = new Determinants(kept, all.twiceSpin());
    Map<Configuration, Integer> places = new HashMap<>();
    kept.forEach(shells -> places.put(shells, places.size()));
    List<double[]> parts = vectors.stream().map(vector -> new double[some.states()]).toList();
    for (int k = 0; k < all.configurations().size(); k++) {
      Integer place = places.get(all.configurations().get(k));
      for (int root = 0; place != null && root < parts.size(); root++) {
        int first = all.firstState(k);
        System.arraycopy(
            vectors.get(root),
            first,
            parts.get(root),
            some.firstState(place),
            all.firstState(k + 1) - first);
      }
    }
    return new CiState(space.of(some), parts, energies);
  }
}
