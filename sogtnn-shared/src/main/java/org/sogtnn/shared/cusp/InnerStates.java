package org.sogtnn.shared.cusp;

import static org.sogtnn.shared.ci.Determinants.DOWN;
import static org.sogtnn.shared.ci.Determinants.UP;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.sogtnn.shared.ci.Determinants;
import org.sogtnn.shared.ci.Integrals;
import org.sogtnn.shared.ci.OrbitalSet;

/**
 * The states Φ within the inner orbitals, one for each root, and what is left of them when two or
 * three electrons are taken out. Θ = a_j a_i Φ is called a hole state, and has the index (root · n
 * + i) n + j for n inner orbitals. All sums over the holes' spins are taken.
 */
final class InnerStates {
  /**
   * One term of a state with holes.
   *
   * @param state the index of the hole state of the first two holes
   * @param third the third hole's orbital, if there is one
   * @param fourth likewise
   */
  record Term(int state, int third, int fourth, double coefficient) {}

  private final Determinants determinants;
  private final List<double[]> vectors;
  private final int[] numbers;
  private final OrbitalSet inside;
  private final int inner;
  private final Map<Remainder, List<Term>> twoHoles;
  private final Map<Remainder, List<Term>> threeHoles;
  private final double[][] overlaps;

  /** Γ₃ as [state · n + third][state · n + third]. */
  private final double[][] threeBody;

  /**
   * Takes each root's coefficient of each determinant.
   *
   * @param numbers each orbital's number among the {@link Functions}
   */
  InnerStates(Determinants determinants, List<double[]> vectors, OrbitalSet inside, int[] numbers) {
    this.determinants = determinants;
    this.vectors = vectors;
    this.inside = inside;
    this.numbers = numbers;
    inner = inside.size();
    twoHoles = withHoles(2);
    threeHoles = withHoles(3);
    overlaps = new double[count()][count()];
    forEachTwo(twoHoles, (a, b) -> overlaps[a.state][b.state] += a.coefficient * b.coefficient);
    threeBody = new double[count() * inner][count() * inner];
    forEachTwo(
        threeHoles,
        (a, b) ->
            threeBody[a.state * inner + a.third][b.state * inner + b.third] +=
                a.coefficient * b.coefficient);
  }

  private Map<Remainder, List<Term>> withHoles(int holes) {
    Map<Remainder, List<Term>> terms = new LinkedHashMap<>();
    for (int index = 0; index < determinants.size(); index++) {
      int k = index;
      Remainder.whole(determinants.string(UP, k), determinants.string(DOWN, k))
          .forEachRemoval(
              holes,
              inside,
              (remainder, sign, emptied) -> {
                for (int root = 0; root < vectors.size(); root++) {
                  if (vectors.get(root)[k] != 0) {
                    terms
                        .computeIfAbsent(remainder, key -> new ArrayList<>())
                        .add(
                            new Term(
                                state(root, numbers[emptied[0]], numbers[emptied[1]]),
                                holes > 2 ? numbers[emptied[2]] : 0,
                                holes > 3 ? numbers[emptied[3]] : 0,
                                sign * vectors.get(root)[k]));
                  }
                }
              });
    }
    return terms;
  }

  private static void forEachTwo(Map<Remainder, List<Term>> terms, BiConsumer<Term, Term> action) {
    terms.values().forEach(alike -> alike.forEach(a -> alike.forEach(b -> action.accept(a, b))));
  }

  int roots() {
    return vectors.size();
  }

  /** Returns the number of hole states. */
  int count() {
    return roots() * inner * inner;
  }

  int state(int root, int i, int j) {
    return (root * inner + i) * inner + j;
  }

  int root(int state) {
    return state / (inner * inner);
  }

  int first(int state) {
    return state / inner % inner;
  }

  int second(int state) {
    return state % inner;
  }

  /** Returns the state whose holes were made in the other order. */
  int swapped(int state) {
    return state(root(state), second(state), first(state));
  }

  OrbitalSet inside() {
    return inside;
  }

  /** Returns an orbital's number among the {@link Functions}. */
  int number(int orbital) {
    return numbers[orbital];
  }

  Map<Remainder, List<Term>> twoHoles() {
    return twoHoles;
  }

  Map<Remainder, List<Term>> threeHoles() {
    return threeHoles;
  }

  /** Returns Γ₂ = ⟨Θ|Θ′⟩. */
  double overlap(int state, int other) {
    return overlaps[state][other];
  }

  /** Returns ⟨Θ|a†_m a_n|Θ′⟩. */
  double coulombWeight(int state, int other, int m, int n) {
    return threeBody[state * inner + m][other * inner + n];
  }

  /** Returns the same with the ket's first and third holes exchanged, but not their spins. */
  double exchangeWeight(int state, int other, int m, int n) {
    return threeBody[state * inner + m][
        state(root(other), n, second(other)) * inner + first(other)];
  }

  /** Returns ⟨Θ|A|Θ′⟩ for a one-body operator. */
  double[][] oneBody(BlockMatrix operator) {
    double[][] means = new double[count()][count()];
    forEachTwo(
        threeHoles,
        (a, b) ->
            means[a.state][b.state] +=
                a.coefficient * b.coefficient * operator.get(a.third, b.third));
    return means;
  }

  /** Returns ⟨Θ|g|Θ′⟩, given the integrals with the orbitals numbered as the functions are. */
  double[][] interaction(Integrals integrals) {
    double[][] means = new double[count()][count()];
    forEachTwo(
        withHoles(4),
        (a, b) -> {
          if (integrals.pairs().parity(a.third, b.third)
              == integrals.pairs().parity(a.fourth, b.fourth)) {
            means[a.state][b.state] +=
                a.coefficient
                    * b.coefficient
                    * integrals.get(a.third, b.third, a.fourth, b.fourth)
                    / 2;
          }
        });
    return means;
  }
}
