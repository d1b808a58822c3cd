package org.sogtnn.shared.ci;

import static org.sogtnn.shared.ci.Determinants.DOWN;
import static org.sogtnn.shared.ci.Determinants.UP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.spi.Workers;

/**
 * Chooses new configurations by what they gain at second order. With V² the sum of |⟨a|H|Ψ⟩|² over
 * a configuration's determinants and the roots, and Δ its mean energy above the highest root, that
 * gain is √(Δ²/4 + V²) - Δ/2. It is V²/Δ for a weak coupling, and stays finite for a strong one.
 */
final class Selection {
  /** The terms of HΨ that are looked at, for each determinant that the new space may have. */
  private static final int TERMS_PER_DETERMINANT = 35;

  /** Fewer terms than this save no time worth having. */
  private static final int FEWEST_TERMS = 100_000;

  /** The terms in one batch, whose tables then take about 100 MB. */
  private static final int BATCH_TERMS = 5_000_000;

  /** The share of the terms that reach a determinant first, or a configuration, at the most. */
  private static final double NEW_DETERMINANTS = 0.7;

  private static final double NEW_CONFIGURATIONS = 0.3;

  /** The chosen configurations, their gain, and that of the others: both as means over roots. */
  record Choice(List<Configuration> configurations, double gain, double leftOver) {}

  /**
   * The best candidates of one batch, and the gain of all its candidates.
   *
   * @param ranks each one's gain for each determinant, with its index in {@code labels}
   */
  private record Shortlist(long[] ranks, long[] labels, double total) {}

  private final CiState state;
  private final Determinants determinants;
  private final Integrals integrals;
  private final DiagonalEnergies diagonal;
  private final Workers workers;
  private final List<double[]> expanded;
  private final long[] keys;
  private final int[] byWeight;

  /** The determinants of a configuration by its number of open shells; 0 if it cannot be used. */
  private final int[] sizes;

  Selection(CiState state, Integrals integrals, DiagonalEnergies diagonal, Workers workers) {
    this.state = state;
    this.integrals = integrals;
    this.diagonal = diagonal;
    this.workers = workers;
    determinants = state.space().determinants();
    expanded = state.vectors().stream().map(determinants::expand).toList();
    keys = determinants.configurations().stream().mapToLong(Excitations::key).toArray();
    byWeight = state.byWeight();
    int twiceSpin = determinants.twiceSpin();
    sizes =
        IntStream.rangeClosed(
                0, determinants.string(UP, 0).size() + determinants.string(DOWN, 0).size())
            .map(
                open ->
                    SpinCouplings.exist(open, twiceSpin)
                        ? (int) SpinCouplings.determinants(open, twiceSpin)
                        : 0)
            .toArray();
  }

  /** Returns the best configurations that leave the space with at most this many determinants. */
  Choice choose(int mostDeterminants) {
    long terms =
        Math.max(
            FEWEST_TERMS,
            (long) TERMS_PER_DETERMINANT * Math.max(mostDeterminants, determinants.size()));
    double[] largest = new double[determinants.size()];
    expanded.forEach(x -> Arrays.setAll(largest, k -> Math.max(largest[k], Math.abs(x[k]))));
    var bath =
        new HeatBath(
            state.space(),
            integrals,
            largest,
            determinants.firstDeterminant(byWeight[0]),
            terms,
            workers);
    int batches = 2 * (int) Math.ceil(terms / (2.0 * BATCH_TERMS));
    int room = Math.max(0, mostDeterminants - determinants.size());
    List<Shortlist> lists =
        workers.map(batches, batch -> shortlist(bath, batch, batches, terms / batches, room));
    return best(lists, room);
  }

  private Shortlist shortlist(HeatBath bath, int batch, int batches, long terms, int room) {
    var couplings = new SumTable((int) (NEW_CONFIGURATIONS * terms) + keys.length);
    // Those that the space has already are marked by a sum that is no number.
    Arrays.stream(keys)
        .filter(key -> Excitations.batch(key, batches) == batch)
        .forEach(key -> couplings.add(key, Double.NaN, 0));
    var sums = new SumTable((int) (NEW_DETERMINANTS * terms));
    var excitations = new Excitations(integrals, bath, sums, batch, batches);
    for (double[] vector : expanded) {
      sums.clear();
      for (int k : byWeight) {
        for (int d = determinants.firstDeterminant(k);
            d < determinants.firstDeterminant(k + 1);
            d++) {
          excitations.add(
              determinants.string(UP, d), determinants.string(DOWN, d), vector[d], k, keys[k]);
        }
      }
      sums.flush();
      for (int slot = 0; slot < sums.slots(); slot++) {
        if (sums.isUsed(slot)) {
          long label = sums.label(slot);
          long key = Excitations.key(label, keys[Excitations.parent(label)]);
          couplings.add(key, sums.sum(slot) * sums.sum(slot), label);
        }
      }
    }
    couplings.flush();
    return ranked(couplings, room);
  }

  private Shortlist ranked(SumTable couplings, int room) {
    double top = state.energies()[expanded.size() - 1];
    long[] ranks = new long[couplings.slots()];
    int count = 0;
    double total = 0;
    for (int slot = 0; slot < couplings.slots(); slot++) {
      double square = couplings.sum(slot);
      if (square > 0) {
        Configuration candidate = configuration(couplings.label(slot));
        double half = (diagonal.ofConfiguration(candidate, determinants.twiceSpin()) - top) / 2;
        double root = Math.sqrt(half * half + square);
        double gain = half > 0 ? square / (root + half) : root - half;
        total += gain;
        if (size(candidate) > 0) {
          ranks[count++] = Ranking.key(gain / size(candidate), slot);
        }
      }
    }
    Arrays.sort(ranks, 0, count);
    long[] best = Arrays.copyOf(ranks, Math.min(count, room));
    return new Shortlist(
        best,
        Arrays.stream(best).map(rank -> couplings.label(Ranking.index(rank))).toArray(),
        total);
  }

  /** Merges the batches' lists, each of which is sorted. */
  private Choice best(List<Shortlist> lists, int room) {
    List<Configuration> chosen = new ArrayList<>();
    int[] next = new int[lists.size()];
    double gain = 0;
    for (int left = room; ; ) {
      int leader = -1;
      for (int k = 0; k < next.length; k++) {
        if (next[k] < lists.get(k).ranks.length
            && (leader < 0
                || lists.get(k).ranks[next[k]] < lists.get(leader).ranks[next[leader]])) {
          leader = k;
        }
      }
      if (leader < 0) {
        break;
      }
      Configuration candidate = configuration(lists.get(leader).labels[next[leader]]);
      left -= size(candidate);
      if (left < 0) {
        break;
      }
      chosen.add(candidate);
      gain += (double) size(candidate) * Ranking.size(lists.get(leader).ranks[next[leader]++]);
    }
    double total = lists.stream().mapToDouble(Shortlist::total).sum();
    boolean tookAll = chosen.size() == lists.stream().mapToInt(list -> list.ranks.length).sum();
    double leftOver = tookAll && total - gain < 1e-6 * total ? 0 : Math.max(0, total - gain);
    return new Choice(chosen, gain / expanded.size(), leftOver / expanded.size());
  }

  private Configuration configuration(long label) {
    return Excitations.configuration(
        label, determinants.configurations().get(Excitations.parent(label)));
  }

  private int size(Configuration configuration) {
    return sizes[configuration.open().size()];
  }
}
