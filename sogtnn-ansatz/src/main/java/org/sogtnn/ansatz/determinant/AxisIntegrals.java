package org.sogtnn.ansatz.determinant;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.determinant.Lowdin.TransitionPair;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.space.Folding;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.spi.kernel.Instruction.Side;

/**
 * All one-dimensional integrals between the bra's factors on one axis and the ket's on another,
 * possibly mirrored. The cube's 48 operations need only 18 such pairings.
 *
 * <p>A transition density is a vector ρ[node], quadrature weights included. A one-body integral is
 * u·ρ for a fixed row u (one axis of the paper's equation 3.21). A two-body one is ρᵀGρ′ for a
 * kernel G (3.22), or (Uρ)·(Uρ′) where G is factored as UᵀU (4.11). On a mirror-symmetric axis the
 * nodes form a left and a right half, and the densities split into an even and an odd block that no
 * kernel couples.
 */
final class AxisIntegrals {
  /** A bra axis, and the ket's axis and direction that a symmetry operation maps onto it. */
  record Pairing(int axis, int source, int sign) {}

  /** One block of a density: its moments, and those times the stacked matrices of all kernels. */
  private record Transformed(Value moments, Value stacked) {}

  private final Graph graph;
  private final FeatureLoads loads;
  private final Pairing pairing;
  private final Folding folding;
  private final Map<Transition, Value> rows = new HashMap<>();
  private final Map<List<Integer>, Value> scalarProducts = new HashMap<>();
  private final List<Map<TransitionPair, Value>> repulsions = new ArrayList<>();

  /**
   * What to integrate.
   *
   * @param multipliers for each block, the matrix of all one-body rows; it has none where all
   *     vanish
   */
  record Needs(
      Collection<Transition> transitions,
      Collection<TransitionPair> pairs,
      List<Operator> operators,
      List<double[][]> multipliers) {}

  AxisIntegrals(Graph graph, FeatureLoads loads, Pairing pairing, Needs needs) {
    this.graph = graph;
    this.loads = loads;
    this.pairing = pairing;
    folding = loads.features().axes().get(pairing.axis).folding();
    for (Transition transition : needs.transitions) {
      rows.put(transition, graph.zeros(needs.multipliers.get(0).length));
    }
    List<Map<Transition, Value>> densities = new ArrayList<>();
    for (Operator operator : needs.operators) {
      Map<TransitionPair, Value> byKernel = new LinkedHashMap<>();
      if (!operator.couplings().isEmpty() && !isRankOne(operator)) {
        int count = operator.kernels().get(pairing.axis).count();
        needs.pairs.forEach(pair -> byKernel.put(pair, graph.zeros(count)));
      }
      repulsions.add(byKernel);
    }
    IntStream.range(0, folding.blocks()).forEach(block -> densities.add(addBlock(block, needs)));
    for (int number = 0; number < repulsions.size(); number++) {
      Operator operator = needs.operators.get(number);
      if (isRankOne(operator)) {
        repulsions.set(number, rankOneRepulsions(operator, densities, needs.pairs));
      } else if (!hasOwnKernels(operator)) {
        repulsions.get(number).replaceAll((pair, byKernel) -> byCoupling(operator, byKernel));
      }
    }
  }

  /** Returns the overlap, followed by the integral of every one-body row. */
  Value rows(Transition transition) {
    return Objects.requireNonNull(rows.get(transition));
  }

  /** Returns the overlap. One that only an exchange penalty or ⟨S²⟩ needs has no density. */
  Value overlap(Transition transition) {
    return rows.containsKey(transition)
        ? rows(transition).at(0)
        : scalarProduct(transition, Operator.IDENTITY);
  }

  /** Returns the element of one of the axis's matrices, or the overlap. */
  Value matrix(Transition transition, int matrix) {
    return matrix == Operator.IDENTITY ? overlap(transition) : scalarProduct(transition, matrix);
  }

  private Value scalarProduct(Transition transition, int matrix) {
    return scalarProducts.computeIfAbsent(
        List.of(transition.bra(), transition.ket(), matrix),
        key -> {
          Value element = graph.zeros(1);
          for (int half = 0; half < folding.blocks(); half++) {
            graph.addDot(element, 1, bra(transition, matrix, half), ket(transition, half));
          }
          return element;
        });
  }

  /** Returns this axis's factor in each of an operator's couplings, its two-body product terms. */
  Value repulsion(int operator, TransitionPair pair) {
    return Objects.requireNonNull(repulsions.get(operator).get(pair));
  }

  /** Adds what the even or the odd part of the densities gives, and returns those parts. */
  private Map<Transition, Value> addBlock(int block, Needs needs) {
    graph.nextSection();
    Map<Transition, Value> densities = new HashMap<>();
    for (Transition transition : needs.transitions) {
      Value density = density(transition, block);
      densities.put(transition, density);
      if (needs.multipliers.get(block).length > 0) {
        graph.addDense(rows(transition), needs.multipliers.get(block), density);
      }
    }
    for (int number = 0; number < repulsions.size(); number++) {
      if (!repulsions.get(number).isEmpty()) {
        addRepulsions(needs.operators.get(number), block, densities, repulsions.get(number));
      }
    }
    return densities;
  }

  /**
   * Returns whether every kernel is at most one product uuᵀ on each block, as angular ones are.
   * Axis 0 has the weights, and does not count.
   */
  private boolean isRankOne(Operator operator) {
    return pairing.axis > 0
        && !operator.couplings().isEmpty()
        && operator.kernels().get(pairing.axis).blocks().stream()
            .allMatch(Kernels.Block::isRankOne);
  }

  /** With a row u for each coupling, one pair's integrals are a single product of two vectors. */
  private Map<TransitionPair, Value> rankOneRepulsions(
      Operator operator, List<Map<Transition, Value>> densities, Collection<TransitionPair> pairs) {
    Map<TransitionPair, Graph.Sum> sums = new LinkedHashMap<>();
    for (int block = 0; block < densities.size(); block++) {
      Kernels.Block kernels = operator.kernels().get(pairing.axis).blocks().get(block);
      double[][] perCoupling = new double[operator.couplings().size()][folding.size()];
      for (int c = 0; c < perCoupling.length; c++) {
        int kernel = operator.couplings().get(c).kernels()[pairing.axis];
        if (kernels.starts()[kernel + 1] > kernels.starts()[kernel]) {
          perCoupling[c] = kernels.stack()[kernels.starts()[kernel]];
        }
      }
      Map<Transition, Value> moments = new HashMap<>();
      Map<Transition, Value> ofBlock = densities.get(block);
      Function<Transition, Value> of =
          transition ->
              moments.computeIfAbsent(
                  transition,
                  key -> graph.dense(perCoupling, Objects.requireNonNull(ofBlock.get(key))));
      pairs.forEach(
          pair ->
              sums.computeIfAbsent(pair, key -> graph.sum())
                  .add(1, of.apply(pair.first()), of.apply(pair.second())));
    }
    Map<TransitionPair, Value> result = new LinkedHashMap<>();
    sums.forEach((pair, sum) -> result.put(pair, sum.value()));
    return result;
  }

  /** Goes kernel by kernel, since one kernel's part of all densities fits the fastest cache. */
  private void addRepulsions(
      Operator operator,
      int block,
      Map<Transition, Value> densities,
      Map<TransitionPair, Value> byKernel) {
    Kernels.Block kernels = operator.kernels().get(pairing.axis).blocks().get(block);
    Map<Transition, Transformed> transformed = new HashMap<>();
    for (TransitionPair pair : byKernel.keySet()) {
      for (Transition transition : List.of(pair.first(), pair.second())) {
        transformed.computeIfAbsent(
            transition, key -> transform(Objects.requireNonNull(densities.get(key)), kernels));
      }
    }
    Function<Transition, Transformed> of =
        transition -> Objects.requireNonNull(transformed.get(transition));
    boolean weighted = hasOwnKernels(operator);
    for (int l = 0; l + 1 < kernels.starts().length; l++) {
      int kernel = l;
      int start = kernels.starts()[l];
      int rank = kernels.starts()[l + 1] - start;
      if (rank > 0) {
        byKernel.forEach(
            (pair, result) -> {
              Transformed first = of.apply(pair.first());
              graph.addDot(
                  result.at(kernel),
                  weighted ? weight(operator, kernel) : 1,
                  kernels.factored() ? first.stacked.slice(start, rank) : first.moments,
                  of.apply(pair.second()).stacked.slice(start, rank));
            });
      }
    }
  }

  /** Returns whether coupling c has kernel c on this axis. */
  private boolean hasOwnKernels(Operator operator) {
    List<Operator.Coupling> couplings = operator.couplings();
    return IntStream.range(0, couplings.size())
        .allMatch(c -> couplings.get(c).kernels()[pairing.axis] == c);
  }

  private Value byCoupling(Operator operator, Value byKernel) {
    List<Operator.Coupling> couplings = operator.couplings();
    Value byCoupling = graph.zeros(couplings.size());
    for (int c = 0; c < couplings.size(); c++) {
      graph.addCopy(
          byCoupling.at(c),
          weight(operator, c),
          byKernel.at(couplings.get(c).kernels()[pairing.axis]));
    }
    return byCoupling;
  }

  /** A coupling's weight must enter the product over axes once, so only axis 0 applies it. */
  private double weight(Operator operator, int coupling) {
    return pairing.axis == 0 ? operator.couplings().get(coupling).weight() : 1;
  }

  private Transformed transform(Value density, Kernels.Block kernels) {
    Value moments =
        kernels.moments().length == 0 ? density : graph.dense(kernels.moments(), density);
    return new Transformed(
        moments, kernels.stack().length == 0 ? moments : graph.dense(kernels.stack(), moments));
  }

  private Value density(Transition transition, int block) {
    Graph.Sum sum = graph.sum();
    for (int half = 0; half < folding.blocks(); half++) {
      sum.add(
          1 - 2 * block * half, bra(transition, Operator.IDENTITY, half), ket(transition, half));
    }
    return sum.value();
  }

  private Value bra(Transition transition, int matrix, int half) {
    return loads.half(Side.BRA, transition.bra(), pairing.axis, matrix, half);
  }

  /** Mirroring the ket trades the halves of its axis. */
  private Value ket(Transition transition, int half) {
    return loads.half(
        Side.KET,
        transition.ket(),
        pairing.source,
        Operator.IDENTITY,
        pairing.sign > 0 ? half : 1 - half);
  }
}
