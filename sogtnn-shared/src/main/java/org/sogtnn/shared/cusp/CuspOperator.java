package org.sogtnn.shared.cusp;

import static org.sogtnn.shared.ci.Determinants.DOWN;
import static org.sogtnn.shared.ci.Determinants.UP;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.ci.Determinants;
import org.sogtnn.spi.Workers;

/**
 * The Hamiltonian, or some of its one-body terms, among the functions χ = ½ Σ t w e Φ, where e puts
 * the pair function w in place of two electrons. With Θ the {@link InnerStates}' hole states,
 *
 * <pre>
 * ⟨χ|χ′⟩   = ½ Σ ⟨w|w′⟩ ⟨Θ|Θ′⟩
 * ⟨χ|H|χ′⟩ = ½ Σ ⟨w|h₁ + h₂ + g|w′⟩ ⟨Θ|Θ′⟩ + ½ Σ ⟨w|w′⟩ ⟨Θ|H|Θ′⟩ + Σ ⟨w|J + K|w′⟩ Γ₃
 * </pre>
 *
 * A determinant meets χ through ⟨pq|h₁ + h₂ + g|w⟩, and through a third electron that scatters one
 * of the pair back into the orbitals.
 *
 * @param ofPairs the elements between the pair functions, and with the orbitals
 * @param ofHoles ⟨Θ|H|Θ′⟩
 * @param fields ⟨w|J|w′⟩ and ⟨w|K|w′⟩ for each two inner orbitals; none without the interaction
 */
record CuspOperator(
    InnerStates states,
    PairFunctions pairs,
    double[][] pairOverlaps,
    PairFunctions.Elements ofPairs,
    double[][] ofHoles,
    List<Field> fields,
    Workers workers) {
  /** The Coulomb and exchange fields of the inner orbitals m and n, between pair functions. */
  record Field(int m, int n, double[][] coulomb, double[][] exchange) {}

  /** One term of a function χ: a pair function in the holes of a state, with its coefficient t. */
  record Term(int state, int pair, double coefficient) {}

  /**
   * All that one function χ has in the holes of one state.
   *
   * @param toOrbitals ⟨pq|h₁ + h₂ + g|W⟩
   * @param withThird as {@link PairFunctions#withThirdElectron} gives it; no rows without g
   */
  private record Filling(int function, BlockMatrix toOrbitals, BlockMatrix[][] withThird) {}

  /** Returns every field of the inner orbitals. */
  static List<Field> fields(PairFunctions pairs) {
    List<Field> fields = new ArrayList<>();
    for (int m = 0; m < pairs.functions().inner(); m++) {
      for (int n = 0; n <= m; n++) {
        double[][] coulomb = pairs.coulomb(m, n);
        double[][] exchange = pairs.exchange(m, n);
        fields.add(new Field(m, n, coulomb, exchange));
        if (n < m) {
          fields.add(new Field(n, m, coulomb, Matrices.transpose(exchange)));
        }
      }
    }
    return fields;
  }

  /** Returns the overlaps of some functions. Each has its terms in both orders of the electrons. */
  double[][] overlaps(List<List<Term>> functions) {
    return between(
        functions, (a, b) -> pairOverlaps[a.pair][b.pair] * states.overlap(a.state, b.state) / 2);
  }

  /** Returns its matrix between some functions. */
  double[][] matrix(List<List<Term>> functions) {
    return between(functions, this::element);
  }

  private double element(Term a, Term b) {
    double sum =
        (ofPairs.between()[a.pair][b.pair] * states.overlap(a.state, b.state)
                + pairOverlaps[a.pair][b.pair] * ofHoles[a.state][b.state])
            / 2;
    int parity = pairs.parity(a.pair) ^ pairs.parity(b.pair);
    for (Field field : fields) {
      if (pairs.functions().parity(field.m, field.n) == parity) {
        sum +=
            field.coulomb[a.pair][b.pair]
                * states.coulombWeight(a.state, b.state, field.m, field.n);
        sum +=
            field.exchange[a.pair][b.pair]
                * states.exchangeWeight(a.state, b.state, field.m, field.n);
      }
    }
    return sum;
  }

  private double[][] between(List<List<Term>> functions, ToDoubleBiFunction<Term, Term> element) {
    double[][] matrix = new double[functions.size()][functions.size()];
    workers.forEach(
        matrix.length,
        i -> {
          for (int j = 0; j <= i; j++) {
            double sum = 0;
            for (Term a : functions.get(i)) {
              for (Term b : functions.get(j)) {
                sum += a.coefficient * b.coefficient * element.applyAsDouble(a, b);
              }
            }
            matrix[i][j] = sum;
            matrix[j][i] = sum;
          }
        });
    return matrix;
  }

  /** Returns its elements as [function][state of exact spin among some determinants]. */
  double[][] couplings(List<List<Term>> functions, Determinants determinants) {
    List<List<Filling>> fillings = fillings(functions);
    double[][] couplings = new double[functions.size()][determinants.size()];
    workers.forEach(
        workers.count(),
        thread -> {
          // Neighbouring determinants go to one thread, since their sums share cache lines.
          for (int first = 64 * thread;
              first < determinants.size();
              first += 64 * workers.count()) {
            for (int k = first; k < Math.min(determinants.size(), first + 64); k++) {
              couple(determinants, k, fillings, couplings);
            }
          }
        });
    workers.forEach(couplings.length, f -> couplings[f] = determinants.project(couplings[f]));
    return couplings;
  }

  private void couple(
      Determinants determinants, int k, List<List<Filling>> fillings, double[][] sums) {
    var whole = Remainder.whole(determinants.string(UP, k), determinants.string(DOWN, k));
    whole.forEachRemoval(
        2,
        states.inside(),
        (remainder, sign, emptied) -> {
          int p = states.number(emptied[0]);
          int q = states.number(emptied[1]);
          for (InnerStates.Term hole : states.twoHoles().getOrDefault(remainder, List.of())) {
            for (Filling filling : fillings.get(hole.state())) {
              sums[filling.function][k] +=
                  sign * hole.coefficient() * filling.toOrbitals.get(p, q) / 2;
            }
          }
        });
    if (fields.isEmpty()) {
      return;
    }
    whole.forEachRemoval(
        3,
        states.inside(),
        (remainder, sign, emptied) -> {
          int p = states.number(emptied[0]);
          int q = states.number(emptied[1]);
          int r = states.number(emptied[2]);
          // A pair function has no electron in an inner orbital.
          if (p >= pairs.functions().inner()) {
            for (InnerStates.Term hole : states.threeHoles().getOrDefault(remainder, List.of())) {
              for (Filling filling : fillings.get(hole.state())) {
                sums[filling.function][k] +=
                    sign * hole.coefficient() * filling.withThird[hole.third()][r].get(q, p);
              }
            }
          }
        });
  }

  /** Returns what the functions put in the holes of each state. Equal sums are computed once. */
  private List<List<Filling>> fillings(List<List<Term>> functions) {
    Map<Map<Integer, Double>, Integer> known = new HashMap<>();
    List<Map<Integer, Double>> sums = new ArrayList<>();
    List<int[]> uses = new ArrayList<>();
    for (int f = 0; f < functions.size(); f++) {
      Map<Integer, Map<Integer, Double>> byState = new TreeMap<>();
      for (Term term : functions.get(f)) {
        byState
            .computeIfAbsent(term.state, key -> new TreeMap<>())
            .merge(term.pair, term.coefficient, Double::sum);
      }
      for (Map.Entry<Integer, Map<Integer, Double>> entry : byState.entrySet()) {
        if (known.putIfAbsent(entry.getValue(), sums.size()) == null) {
          sums.add(entry.getValue());
        }
        uses.add(new int[] {f, entry.getKey(), known.getOrDefault(entry.getValue(), 0)});
      }
    }
    List<Filling> computed = workers.map(sums.size(), k -> filling(sums.get(k)));
    List<List<Filling>> fillings =
        Stream.<List<Filling>>generate(ArrayList::new).limit(states.count()).toList();
    for (int[] use : uses) {
      Filling own = computed.get(use[2]);
      fillings.get(use[1]).add(new Filling(use[0], own.toOrbitals, own.withThird));
    }
    return fillings;
  }

  /** Takes the coefficient of each pair function. */
  private Filling filling(Map<Integer, Double> sum) {
    Functions functions = pairs.functions();
    int parity = pairs.parity(sum.keySet().iterator().next());
    BlockMatrix toOrbitals =
        BlockMatrix.zeros(functions, functions.orbitals(), functions.orbitals(), parity);
    sum.forEach((pair, t) -> toOrbitals.add(t, ofPairs.toOrbitals().get(pair)));
    if (fields.isEmpty()) {
      return new Filling(0, toOrbitals, new BlockMatrix[0][]);
    }
    BlockMatrix function =
        BlockMatrix.zeros(functions, functions.orbitals(), functions.count(), parity);
    sum.forEach((pair, t) -> function.add(t, pairs.withOneOrbital(pair)));
    return new Filling(0, toOrbitals, pairs.withThirdElectron(function));
  }
}
