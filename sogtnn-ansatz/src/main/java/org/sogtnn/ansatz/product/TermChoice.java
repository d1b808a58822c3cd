package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.superposition.Growth;
import org.sogtnn.core.superposition.Superposition;

/**
 * Chooses a trial function's terms: the first ones, more, or fewer. With a penalty in place of
 * antisymmetry, any single product would look bad. Candidates are then judged as if
 * antisymmetrised, and each one that is taken brings its permutations along.
 */
final class TermChoice {
  /** The candidates weighed for each batch of new terms. Each costs one row of the matrices. */
  private static final int CANDIDATES = 96;

  /** Training cannot change a spherical orbital's order |m|, so more such terms are weighed. */
  private static final int SPHERICAL_CANDIDATES = 200;

  private final TrainingOperator operator;
  private final Superposition loss;
  private final Antisymmetry antisymmetry;

  /** Takes the operator, and its open eigenproblem for the loss. */
  TermChoice(TrainingOperator operator, Superposition loss) {
    this.operator = operator;
    this.loss = loss;
    antisymmetry = operator.model().antisymmetry();
  }

  /** Returns the first terms, or nothing if the sector has none. */
  Optional<List<List<Orbital>>> first(int rank, RandomGenerator random) {
    return choose(growth -> growth.start(operator.start().arrangement(), groups(rank), random))
        .map(terms -> permuted(terms).limit(rank).toList());
  }

  List<List<Orbital>> more(List<List<Orbital>> terms, int rank, RandomGenerator random) {
    if (!antisymmetry.isPenalised()) {
      return choose(growth -> growth.extend(growth.prune(terms), rank, random));
    }
    int old = terms.size();
    List<List<Orbital>> all =
        choose(growth -> growth.extend(terms, old + groups(rank - old), random));
    return Stream.concat(terms.stream(), permuted(all.stream().skip(old).toList()))
        .limit(rank)
        .toList();
  }

  List<List<Orbital>> fewer(List<List<Orbital>> terms, int rank) {
    return permuted(choose(growth -> growth.shrink(terms, groups(rank)))).limit(rank).toList();
  }

  private Stream<List<Orbital>> permuted(List<List<Orbital>> terms) {
    return terms.stream().flatMap(antisymmetry::withPermutations);
  }

  /** Returns how many antisymmetric functions this many terms make. */
  private int groups(int terms) {
    return (terms + antisymmetry.productsPerDeterminant() - 1)
        / antisymmetry.productsPerDeterminant();
  }

  private <T> T choose(Function<Growth<List<Orbital>>, T> choice) {
    ProductModel model = operator.model();
    var proposals =
        new OrbitalProposals(
            operator.discretisation(),
            model.scales(),
            model.problem(),
            model.configurations(),
            operator.sector());
    int candidates = model.separation().hasOrders() ? SPHERICAL_CANDIDATES : CANDIDATES;
    if (!antisymmetry.isPenalised()) {
      return choice.apply(new Growth<>(loss, proposals, candidates));
    }
    try (Superposition antisymmetric = operator.antisymmetrised(loss.floor())) {
      return choice.apply(new Growth<>(antisymmetric, proposals, candidates));
    }
  }
}
