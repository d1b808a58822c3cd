package org.sogtnn.ansatz.determinant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.symmetry.Permutations;

/**
 * Löwdin's rules between two determinants (the paper's equations 4.19 to 4.21). With M_ij the
 * overlap of bra orbital i and ket orbital j, and up to a common normalisation:
 *
 * <pre>
 * ⟨Φ|Φ′⟩     = det M
 * ⟨Φ|Σ h|Φ′⟩ = Σ_ij ⟨i|h|j⟩ ∂det M / ∂M_ij
 * ⟨Φ|Σ v|Φ′⟩ = Σ_(i &lt; k) Σ_jl ⟨ik|v|jl⟩ ∂²det M / ∂M_ij ∂M_kl
 * </pre>
 *
 * <p>The paper gets these derivatives, the cofactors, from M⁻¹. Here they are signed minors, which
 * exist where M is singular too.
 */
final class Lowdin {
  /** Two transition densities that repel each other; the first has the lower bra orbital. */
  record TransitionPair(Transition first, Transition second) {}

  /** The determinant of some rows and columns of M, each set held as the bits of a number. */
  private record Minor(int rows, int columns) {
    Minor without(Transition transition) {
      return new Minor(rows ^ (1 << transition.bra()), columns ^ (1 << transition.ket()));
    }

    int sign(Transition transition) {
      int before =
          Integer.bitCount(rows & ((1 << transition.bra()) - 1))
              + Integer.bitCount(columns & ((1 << transition.ket()) - 1));
      return before % 2 == 0 ? 1 : -1;
    }
  }

  /** A weighted product of determinants. */
  private record Product(double weight, List<Minor> factors) {
    /** Returns the cofactor of each transition that the product holds. */
    Map<Transition, Product> cofactors() {
      Map<Transition, Product> cofactors = new LinkedHashMap<>();
      for (int b = 0; b < factors.size(); b++) {
        Minor minor = factors.get(b);
        for (int bra : Minors.bits(minor.rows)) {
          for (int ket : Minors.bits(minor.columns)) {
            var transition = new Transition(bra, ket);
            List<Minor> rest = new ArrayList<>(factors);
            rest.set(b, minor.without(transition));
            cofactors.put(transition, new Product(weight * minor.sign(transition), rest));
          }
        }
      }
      return cofactors;
    }
  }

  private final Graph graph;
  private final Minors minors;
  private final Map<List<Minor>, Value> products = new HashMap<>();

  Lowdin(Graph graph, Function<Transition, Value> overlap) {
    this.graph = graph;
    minors = new Minors(graph, overlap);
  }

  Value overlap(Exchange exchange) {
    Graph.Sum sum = graph.sum();
    products(exchange).forEach(product -> add(sum, product));
    return sum.value();
  }

  /** Returns the weight of each one-body integral. */
  Map<Transition, Value> oneBody(Exchange exchange) {
    Map<Transition, Graph.Sum> sums = new LinkedHashMap<>();
    for (Product product : products(exchange)) {
      for (var cofactor : product.cofactors().entrySet()) {
        add(sums.computeIfAbsent(cofactor.getKey(), key -> graph.sum()), cofactor.getValue());
      }
    }
    return totals(sums);
  }

  /** Returns the weight of each two-body integral. */
  Map<TransitionPair, Value> twoBody(Exchange exchange) {
    Map<TransitionPair, Graph.Sum> sums = new LinkedHashMap<>();
    for (Product product : products(exchange)) {
      for (var first : product.cofactors().entrySet()) {
        for (var second : first.getValue().cofactors().entrySet()) {
          if (first.getKey().bra() < second.getKey().bra()) {
            var pair = new TransitionPair(first.getKey(), second.getKey());
            add(sums.computeIfAbsent(pair, key -> graph.sum()), second.getValue());
          }
        }
      }
    }
    return totals(sums);
  }

  private static <K> Map<K, Value> totals(Map<K, Graph.Sum> sums) {
    Map<K, Value> totals = new LinkedHashMap<>();
    sums.forEach((key, sum) -> totals.put(key, sum.value()));
    return totals;
  }

  private void add(Graph.Sum sum, Product product) {
    List<Minor> factors = product.factors;
    sum.add(
        product.weight, value(factors.subList(0, 1)), value(factors.subList(1, factors.size())));
  }

  private Value value(List<Minor> factors) {
    if (factors.isEmpty()) {
      return Value.ONE;
    }
    Value value = products.get(factors);
    if (value == null) {
      Minor first = factors.get(0);
      value =
          graph.times(
              minors.of(first.rows, first.columns), value(factors.subList(1, factors.size())));
      products.put(factors, value);
    }
    return value;
  }

  private static List<Product> products(Exchange exchange) {
    List<Product> all = new ArrayList<>();
    for (Exchange.Order order : exchange.orders()) {
      double weight = order.weight();
      List<Minor> factors = new ArrayList<>();
      int first = 0;
      for (int size : exchange.blocks()) {
        int[] columns = Arrays.copyOfRange(order.orbitals(), first, first + size);
        weight *= Permutations.sign(columns);
        factors.add(
            new Minor(((1 << size) - 1) << first, Arrays.stream(columns).map(j -> 1 << j).sum()));
        first += size;
      }
      all.add(new Product(weight, factors));
    }
    return all;
  }
}
