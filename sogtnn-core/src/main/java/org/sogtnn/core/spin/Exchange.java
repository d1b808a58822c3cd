package org.sogtnn.core.spin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.core.symmetry.Permutations;

/**
 * How a term's orbitals become a many-electron function: a weighted sum over orders of the
 * orbitals, each a product of determinants over consecutive blocks of electrons.
 *
 * @param blocks the size of each determinant; all 1 for a plain product
 * @param orders for each, the orbital that each electron takes
 */
public record Exchange(List<Integer> blocks, List<Order> orders) {
  /** One order of the orbitals. */
  public record Order(double weight, int[] orbitals) {}

  /** Returns one determinant for each spin. */
  public static Exchange determinants(QuantumSystem system) {
    return identity(
        Stream.of(system.spinUp(), system.spinDown()).filter(size -> size > 0).toList());
  }

  /**
   * Returns the projection on every species' statistics and spin: determinants for fermions, and a
   * sum over all orders for bosons. A free system's reference particle has no position, and is left
   * out.
   */
  public static Exchange ofSpecies(QuantumSystem system) {
    Exchange all = identity(List.of());
    for (Species kind :
        system.species().subList(0, system.species().size() - (system.isFree() ? 1 : 0))) {
      Exchange own =
          kind.boson()
              ? symmetric(kind.count())
              : identity(
                      Stream.of(kind.spinUp(), kind.spinDown()).filter(size -> size > 0).toList())
                  .withSpinProjection(kind.spinUp());
      all =
          new Exchange(
              Stream.concat(all.blocks.stream(), own.blocks.stream()).toList(),
              all.orders.stream()
                  .flatMap(
                      first ->
                          own.orders.stream()
                              .map(
                                  second ->
                                      new Order(
                                          first.weight * second.weight,
                                          Permutations.joined(first.orbitals, second.orbitals))))
                  .toList());
    }
    return all;
  }

  private static Exchange symmetric(int count) {
    List<int[]> orders = Permutations.all(count);
    return new Exchange(
        Collections.nCopies(count, 1),
        orders.stream().map(order -> new Order(1.0 / orders.size(), order)).toList());
  }

  /** Returns the plain product. */
  public static Exchange product(QuantumSystem system) {
    return identity(Collections.nCopies(system.electrons(), 1));
  }

  private static Exchange identity(List<Integer> blocks) {
    int electrons = blocks.stream().mapToInt(Integer::intValue).sum();
    return new Exchange(blocks, List.of(new Order(1, IntStream.range(0, electrons).toArray())));
  }

  /** Returns the number of electrons. */
  public int electrons() {
    return orders.get(0).orbitals.length;
  }

  /** Returns the part even under trading all up and down orbitals: S = 0, 2, 4 if S_z = 0. */
  public Exchange withSpinFlip() {
    int count = electrons();
    int[] flipped = IntStream.range(0, count).map(i -> (i + count / 2) % count).toArray();
    return new Exchange(
        blocks,
        List.of(new Order(0.5, IntStream.range(0, count).toArray()), new Order(0.5, flipped)));
  }

  /**
   * Returns the projection of determinants onto S = S_z (Löwdin): trading k up orbitals for k down
   * ones has the weight (2S + 1) / ((n↑ + 1) C(n↑, k)).
   */
  public Exchange withSpinProjection(int up) {
    int down = electrons() - up;
    List<Order> all = new ArrayList<>();
    for (int k = 0; k <= down; k++) {
      double weight =
          (up - down + 1) / ((up + 1) * CombinatoricsUtils.binomialCoefficientDouble(up, k));
      for (int[] ups : new Combinations(up, k)) {
        for (int[] downs : new Combinations(down, k)) {
          int[] order = IntStream.range(0, electrons()).toArray();
          for (int i = 0; i < k; i++) {
            order = Permutations.swapped(order, ups[i], up + downs[i]);
          }
          all.add(new Order(weight, order));
        }
      }
    }
    return new Exchange(blocks, all);
  }

  /** Returns Σ T_ij applied to this, over the given pairs of electrons, times a factor. */
  public Exchange transposed(List<int[]> pairs, double factor) {
    List<Order> all = new ArrayList<>();
    for (Order order : orders) {
      pairs.forEach(
          pair ->
              all.add(
                  new Order(
                      factor * order.weight,
                      Permutations.swapped(order.orbitals, pair[0], pair[1]))));
    }
    return new Exchange(blocks, all);
  }

  /** Returns the pairs of electrons whose spins are equal, or those whose spins differ. */
  public static List<int[]> pairs(QuantumSystem system, boolean equalSpin) {
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < system.electrons(); i++) {
      for (int j = i + 1; j < system.electrons(); j++) {
        if ((j < system.spinUp() || i >= system.spinUp()) == equalSpin) {
          pairs.add(new int[] {i, j});
        }
      }
    }
    return pairs;
  }
}
