package org.sogtnn.core.spin;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.core.symmetry.Permutations;

/**
 * The sum over the orders of identical particles that gives a spatial function their statistics. It
 * is the product over the species of a plain sum for bosons, and of a {@link SpinFunction}'s Young
 * operator for fermions.
 */
public record Symmetriser(QuantumSystem system) {
  /** An order of all the particles, and its weight. */
  public record Permutation(int[] order, double weight) {}

  /** Returns how many orders there are at most. */
  public double orders() {
    return system.species().stream()
        .mapToDouble(kind -> CombinatoricsUtils.factorialDouble(kind.count()))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the orders with their weights in a matrix element. */
  public List<Permutation> elementWeights() {
    return product(kind -> new SpinFunction(kind).elementWeights());
  }

  /**
   * Returns the orders with their weights in the normalised amplitude that has each species'
   * spin-up particles first.
   */
  public List<Permutation> amplitudeWeights() {
    // Each of a species' N! / n↑! n↓! arrangements of the spins holds an equal share of the norm
    // N!.
    double norm =
        system.species().stream()
            .mapToDouble(
                kind ->
                    CombinatoricsUtils.factorialDouble(kind.spinUp())
                        * CombinatoricsUtils.factorialDouble(kind.spinDown()))
            .reduce(1, (a, b) -> a * b);
    return product(
            kind ->
                new SpinFunction(kind).amplitudeWeights((1 << kind.count()) - (1 << kind.spinUp())))
        .stream()
        .map(
            permutation -> new Permutation(permutation.order, permutation.weight / Math.sqrt(norm)))
        .toList();
  }

  /** Returns the electrons' ⟨S²⟩. */
  public double spinSquared() {
    return system.species().stream()
        .filter(kind -> kind.isElectron() && !kind.boson())
        .mapToDouble(kind -> new SpinFunction(kind).squared())
        .sum();
  }

  private List<Permutation> product(Function<Species, List<Permutation>> ofFermions) {
    List<Permutation> all = List.of(new Permutation(new int[0], 1));
    for (Species kind : system.species()) {
      List<Permutation> own =
          kind.boson()
              ? Permutations.all(kind.count()).stream()
                  .map(order -> new Permutation(order, 1))
                  .toList()
              : ofFermions.apply(kind);
      all =
          all.stream()
              .flatMap(
                  first ->
                      own.stream()
                          .map(
                              second ->
                                  new Permutation(
                                      Permutations.joined(first.order, second.order),
                                      first.weight * second.weight)))
              .toList();
    }
    return all;
  }
}
