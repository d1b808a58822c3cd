package org.example;

import java.util.List;
import java.util.Set;
import org.sogtnn.api.Point;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.kernel.Instruction.Unary;
import org.sogtnn.spi.term.Form;

/** The integrals between two functions, each given by its exponents u, v and w. */
record Pair(Graph graph, List<Value> bra, List<Value> ket) {
  Value element(Form form) {
    Graph.Sum sum = graph.sum();
    if (form instanceof Form.Kinetic) {
      // The gradients of r₁ and r₁₂ meet at the cosine (r₁² + r₁₂² - r₂²) / 2r₁r₁₂.
      Value cosine1 =
          graph
              .sum()
              .add(1, moment(2, 1, 0))
              .add(1, moment(0, 1, 2))
              .add(-1, moment(0, 3, 0))
              .value();
      Value cosine2 =
          graph
              .sum()
              .add(1, moment(1, 2, 0))
              .add(1, moment(1, 0, 2))
              .add(-1, moment(3, 0, 0))
              .value();
      sum.add(0.25, slopes(2, 0), cosine1).add(0.25, slopes(1, 0), cosine2);
      Value along =
          graph.sum().add(1, slopes(2, 2)).add(1, slopes(1, 1)).add(2, slopes(0, 0)).value();
      return sum.add(0.25, along, moment(1, 1, 1)).value();
    } else if (form instanceof Form.Pair pair) {
      return moment(1, 1, 1 + power(form, pair.potential()));
    } else if (form instanceof Form.Central central
        && central.strengths().keySet().equals(Set.of(Point.ORIGIN))) {
      return oneBody(central.strengths().get(Point.ORIGIN), power(form, central.potential()));
    } else if (form instanceof Form.Polynomial trap && trap.coefficients()[0].length == 3) {
      return oneBody(trap.coefficient(0, 2), 2);
    }
    throw form.refusal("'exponentials'");
  }

  private static int power(Form form, Potential potential) {
    if (!potential.isCoulomb() && !(potential instanceof Distance)) {
      throw form.refusal("'exponentials'");
    }
    return potential.isCoulomb() ? -1 : 1;
  }

  private Value oneBody(double strength, int power) {
    return graph
        .sum()
        .add(strength, moment(1 + power, 1, 1))
        .add(strength, moment(1, 1 + power, 1))
        .value();
  }

  /** Returns bra_i ket_j + bra_j ket_i over the exponents of r₁₂, r₂ and r₁, numbered 0 to 2. */
  private Value slopes(int i, int j) {
    return graph
        .sum()
        .add(1, exponent(bra, i), exponent(ket, j))
        .add(1, exponent(bra, j), exponent(ket, i))
        .value();
  }

  private Value exponent(List<Value> of, int k) {
    return graph
        .sum()
        .add(0.5, of.get((k + 1) % 3))
        .add(0.5, of.get((k + 2) % 3))
        .add(-0.5, of.get(k))
        .value();
  }

  /** Returns ∫ r₁^l r₂^m r₁₂^n bra ket dx dy dz. The volume element is 16π² r₁ r₂ r₁₂ dx dy dz. */
  Value moment(int l, int m, int n) {
    List<Value> inverses = List.of(inverse(0), inverse(1), inverse(2));
    // Each distance is a sum of two coordinates, so the bits of a number choose one monomial.
    Graph.Sum sum = graph.sum();
    for (int choice = 0; choice < 1 << (l + m + n); choice++) {
      int[] powers = new int[3];
      double factorials = 1;
      Value product = graph.product(inverses);
      for (int k = 0; k < l + m + n; k++) {
        int bit = choice >> k & 1;
        int coordinate = k < l ? bit : k < l + m ? 2 * bit : 1 + bit;
        factorials *= ++powers[coordinate];
        product = graph.times(product, inverses.get(coordinate));
      }
      sum.add(factorials, product);
    }
    return sum.value();
  }

  private Value inverse(int k) {
    return graph.apply(Unary.RECIPROCAL, graph.sum().add(1, bra.get(k)).add(1, ket.get(k)).value());
  }
}
