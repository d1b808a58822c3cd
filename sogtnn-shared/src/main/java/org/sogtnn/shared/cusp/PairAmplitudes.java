package org.sogtnn.shared.cusp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.api.Point;
import org.sogtnn.shared.ci.OrbitalSet;
import org.sogtnn.shared.cusp.CuspOperator.Term;
import org.sogtnn.shared.orbital.Orbitals;
import org.sogtnn.shared.orbital.Slater;

/**
 * The values of a function χ. Expanding its determinants along the pair gives ½ Σ ± W(r_a, r_b) Θ,
 * summed over the electrons a ≠ b and the hole states Θ, which take the other electrons.
 */
public final class PairAmplitudes {
  /** The term t exp(-βr₁₂) φ_k(r₁) φ_l(r₂). */
  private record Product(double coefficient, double exponent, int k, int l) {}

  /** A function W of two electrons: a sum of products, less what the projectors remove. */
  private record Filling(List<Product> products, BlockMatrix removed) {}

  private final InnerStates states;
  private final Orbitals functions;
  private final Map<Integer, Filling> fillings = new TreeMap<>();

  /** Takes the orbitals and the auxiliary functions. */
  PairAmplitudes(Reference reference, PairFunctions pairs, Orbitals functions, List<Term> terms) {
    states = reference.states();
    this.functions = functions;
    for (Term term : terms) {
      int g = term.pair();
      Filling filling =
          fillings.computeIfAbsent(
              term.state(),
              state -> new Filling(new ArrayList<>(), pairs.removed(g).map((x, y) -> 0)));
      filling.products.add(
          new Product(
              term.coefficient(),
              reference.exponents()[pairs.exponent(g)],
              pairs.first(g),
              pairs.second(g)));
      filling.removed.add(term.coefficient(), pairs.removed(g));
    }
  }

  /** Returns χ, for electrons of which the first few have their spins up. */
  public double at(List<Point> electrons, int up) {
    double[][] values = functions.valuesAt(electrons);
    double sum = 0;
    // Both orders of two electrons give the same, which cancels the ½.
    for (int a = 0; a < values.length; a++) {
      for (int b = a + 1; b < values.length; b++) {
        double distance = electrons.get(a).minus(electrons.get(b)).length();
        double[] weights = holeStates(values, up, a, b);
        for (Map.Entry<Integer, Filling> entry : fillings.entrySet()) {
          if (weights[entry.getKey()] != 0) {
            sum +=
                ((a + b) % 2 == 1 ? 1 : -1)
                    * weights[entry.getKey()]
                    * value(entry.getValue(), distance, values[a], values[b]);
          }
        }
      }
    }
    return sum
        / Math.sqrt(
            CombinatoricsUtils.factorialDouble(up)
                * CombinatoricsUtils.factorialDouble(values.length - up));
  }

  private static double value(Filling filling, double distance, double[] first, double[] second) {
    double sum = -filling.removed.between(first, second);
    for (Product term : filling.products) {
      sum +=
          term.coefficient * Math.exp(-term.exponent * distance) * first[term.k] * second[term.l];
    }
    return sum;
  }

  /** Returns each hole state's value for the electrons other than a and b. */
  private double[] holeStates(double[][] values, int up, int a, int b) {
    int spins = 4 + (a < up ? 0 : 2) + (b < up ? 0 : 1);
    double[][] ofUp = without(values, 0, up, a, b);
    double[][] ofDown = without(values, up, values.length, a, b);
    Map<OrbitalSet, Double> upMinors = new HashMap<>();
    Map<OrbitalSet, Double> downMinors = new HashMap<>();
    double[] weights = new double[states.count()];
    states
        .twoHoles()
        .forEach(
            (remainder, terms) -> {
              if (remainder.spins() == spins) {
                double value =
                    upMinors.computeIfAbsent(remainder.up(), set -> minor(set, ofUp))
                        * downMinors.computeIfAbsent(remainder.down(), set -> minor(set, ofDown));
                terms.forEach(term -> weights[term.state()] += term.coefficient() * value);
              }
            });
    return weights;
  }

  private double minor(OrbitalSet set, double[][] values) {
    return Slater.determinant(IntStream.of(set.toArray()).map(states::number).toArray(), values);
  }

  private static double[][] without(double[][] values, int from, int to, int a, int b) {
    return IntStream.range(from, to)
        .filter(k -> k != a && k != b)
        .mapToObj(k -> values[k])
        .toArray(double[][]::new);
  }
}
