package org.sogtnn.ansatz.determinant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.determinant.AxisIntegrals.Pairing;
import org.sogtnn.ansatz.determinant.Lowdin.TransitionPair;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.symmetry.Operation;

/**
 * Writes the formula for the elements ⟨s|O P|t⟩ between two terms of the paper's equation 4.17, or
 * of 3.7 for plain products. P = Σ_g w_g g projects on spatial symmetry, and the {@link Exchange}
 * on spin. For each operation g, products of {@link AxisIntegrals} give the integrals between
 * orbitals, and {@link Lowdin} weights those by their cofactors.
 */
public final class Formula {
  /** One output: a sum of operators, plus the overlaps under some other exchanges. */
  public record Quantity(List<Operator> operators, List<Exchange> overlaps) {
    /** Returns an operator's elements. */
    public static Quantity of(Operator operator) {
      return new Quantity(List.of(operator), List.of());
    }

    /** Returns the overlap under an exchange. */
    public static Quantity of(Exchange exchange) {
      return new Quantity(List.of(), List.of(exchange));
    }
  }

  /** The ket under one operation: its integrals on each axis, and the two-body cofactors. */
  private record Image(
      double weight, List<AxisIntegrals> axes, Map<TransitionPair, Value> cofactors) {}

  private final Graph graph = new Graph();
  private final Features features;
  private final Exchange exchange;
  private final List<Operator> operators;
  private final Set<Transition> transitions = new LinkedHashSet<>();
  private final Set<TransitionPair> pairs;
  private final List<List<double[][]>> multipliers;
  private final OneBodyRows rows;
  private final FeatureLoads loads;
  private final Map<Pairing, AxisIntegrals> pairings = new HashMap<>();
  private final Map<List<Value>, Value> products = new HashMap<>();

  private Formula(Features features, Exchange exchange, List<Quantity> quantities) {
    this.features = features;
    this.exchange = exchange;
    operators = quantities.stream().flatMap(quantity -> quantity.operators.stream()).toList();
    // Löwdin's rules are first written to a scratch graph, only to learn which integrals they use.
    var probe = new Lowdin(new Graph(), transition -> Value.ONE);
    transitions.addAll(probe.oneBody(exchange).keySet());
    pairs =
        operators.stream().noneMatch(Operator::isTwoBody)
            ? Set.of()
            : probe.twoBody(exchange).keySet();
    loads = new FeatureLoads(graph, features);
    rows = new OneBodyRows(operators);
    multipliers =
        IntStream.range(0, features.axes().size())
            .mapToObj(a -> rows.blocks(a, features.axes().get(a).folding()))
            .toList();
  }

  /** Returns the formula whose outputs are the quantities. */
  public static Graph of(
      Features features, List<Operation> projector, Exchange exchange, List<Quantity> quantities) {
    var formula = new Formula(features, exchange, quantities);
    projector.forEach(formula::integrals);
    List<Image> images =
        projector.stream().map(operation -> formula.add(operation, quantities)).toList();
    formula.pairs.forEach(pair -> formula.addRepulsions(pair, images, quantities));
    return formula.graph;
  }

  /** Returns the formula whose outputs are the weights [operation][bra][ket] of the densities. */
  public static Graph ofDensity(Features features, List<Operation> projector, Exchange exchange) {
    var formula = new Formula(features, exchange, List.of());
    int count = exchange.electrons();
    for (int g = 0; g < projector.size(); g++) {
      Operation operation = projector.get(g);
      Map<Transition, Value> weights = formula.lowdin(operation).oneBody(exchange);
      for (int k = 0; k < count * count; k++) {
        Value weight = weights.get(new Transition(k / count, k % count));
        formula.graph.output(
            g * count * count + k,
            weight == null ? 0 : operation.weight(),
            weight == null ? Value.ONE : weight);
      }
    }
    return formula.graph;
  }

  /** Adds one operation's overlaps and one-body integrals. */
  private Image add(Operation operation, List<Quantity> quantities) {
    List<AxisIntegrals> axes = integrals(operation);
    Lowdin lowdin = lowdin(operation);
    Map<Transition, Value> oneBody = lowdin.oneBody(exchange);
    int number = 0;
    for (int output = 0; output < quantities.size(); output++) {
      Graph.Sum sum = graph.sum();
      quantities.get(output).overlaps.forEach(other -> sum.add(1, lowdin.overlap(other)));
      int first = number;
      int end = first + quantities.get(output).operators.size();
      if (operators.subList(first, end).stream()
          .anyMatch(o -> !o.multipliers().isEmpty() || !o.derivatives().isEmpty())) {
        oneBody.forEach(
            (transition, weight) -> sum.add(1, weight, oneBody(axes, transition, first, end)));
      }
      for (Operator operator : operators.subList(first, end)) {
        if (!operator.derivativePairs().isEmpty()) {
          addDerivativePairs(sum, operator, axes, lowdin);
        }
      }
      number = end;
      graph.output(output, operation.weight(), sum.value());
    }
    return new Image(
        operation.weight(), axes, pairs.isEmpty() ? Map.of() : lowdin.twoBody(exchange));
  }

  /** Adds the two-body terms that are a product of two one-body integrals. */
  private void addDerivativePairs(
      Graph.Sum sum, Operator operator, List<AxisIntegrals> axes, Lowdin lowdin) {
    lowdin
        .twoBody(exchange)
        .forEach(
            (pair, cofactor) -> {
              Graph.Sum integral = graph.sum();
              for (int[] term : operator.derivativePairs()) {
                Function<Transition, Value> of =
                    transition ->
                        product(
                            IntStream.range(0, term.length)
                                .mapToObj(a -> axes.get(a).matrix(transition, term[a]))
                                .toList());
                integral.add(1, of.apply(pair.first()), of.apply(pair.second()));
              }
              sum.add(weight(operator, pair), cofactor, integral.value());
            });
  }

  /** The bra is never reordered, so its orbitals' numbers are those of the particles. */
  private static double weight(Operator operator, TransitionPair pair) {
    return operator.weights().ofPair().at(pair.first().bra(), pair.second().bra());
  }

  /** Adds one two-body integral under all operations, which share its integrals on each axis. */
  private void addRepulsions(TransitionPair pair, List<Image> images, List<Quantity> quantities) {
    graph.nextPiece();
    products.clear();
    int number = 0;
    for (int output = 0; output < quantities.size(); output++) {
      for (Operator operator : quantities.get(output).operators) {
        int index = number++;
        if (!operator.couplings().isEmpty() && weight(operator, pair) != 0) {
          Graph.Sum sum = graph.sum();
          for (Image image : images) {
            Value integral =
                contract(graph.zeros(1), 1, image.axes, axis -> axis.repulsion(index, pair));
            sum.add(image.weight, Objects.requireNonNull(image.cofactors.get(pair)), integral);
          }
          graph.output(output, weight(operator, pair), sum.value());
        }
      }
    }
  }

  /** Returns the one-body integral of the operators from {@code first} to before {@code end}. */
  private Value oneBody(List<AxisIntegrals> axes, Transition transition, int first, int end) {
    Value total = graph.zeros(1);
    IntToDoubleFunction weights =
        number -> operators.get(number).weights().ofParticle().applyAsDouble(transition.bra());
    // Neighbouring operators of equal weight are summed in one product.
    for (int from = first, to = first + 1; from < end; to++) {
      if (to == end || weights.applyAsDouble(to) != weights.applyAsDouble(from)) {
        int start = rows.first(from);
        int count = rows.first(to) - start;
        if (count > 0) {
          contract(
              total,
              weights.applyAsDouble(from),
              axes,
              axis -> axis.rows(transition).slice(start, count));
        }
        from = to;
      }
    }
    for (int number = first; number < end; number++) {
      for (int[] term : operators.get(number).derivatives()) {
        contract(
            total,
            weights.applyAsDouble(number),
            axes,
            axis -> axis.matrix(transition, term[axes.indexOf(axis)]));
      }
    }
    return total;
  }

  /** Adds to a number the product over axes of their parts, summed over terms, and returns it. */
  private Value contract(
      Value total, double weight, List<AxisIntegrals> axes, Function<AxisIntegrals, Value> part) {
    List<Value> parts = axes.stream().map(part).toList();
    graph.addDot(
        total, weight, product(parts.subList(0, parts.size() - 1)), parts.get(parts.size() - 1));
    return total;
  }

  private Value product(List<Value> factors) {
    return products.computeIfAbsent(factors, graph::product);
  }

  private Lowdin lowdin(Operation operation) {
    List<AxisIntegrals> axes = integrals(operation);
    return new Lowdin(
        graph, transition -> product(axes.stream().map(axis -> axis.overlap(transition)).toList()));
  }

  private List<AxisIntegrals> integrals(Operation operation) {
    List<AxisIntegrals> axes = new ArrayList<>();
    for (int a = 0; a < features.axes().size(); a++) {
      var pairing = new Pairing(a, operation.source()[a], operation.sign()[a]);
      axes.add(pairings.computeIfAbsent(pairing, this::integrate));
    }
    return axes;
  }

  private AxisIntegrals integrate(Pairing pairing) {
    var needs =
        new AxisIntegrals.Needs(transitions, pairs, operators, multipliers.get(pairing.axis()));
    return new AxisIntegrals(graph, loads, pairing, needs);
  }
}
