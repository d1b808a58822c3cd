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
import org.sogtnn.ansatz.determinant.Lowdin.Cells;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.space.Folding;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.spi.kernel.Instruction.Side;

/**
 * All one-dimensional integrals between the bra's factors on one axis and the ket's on another,
 * possibly mirrored. The cube's 48 operations need only 18 such pairings.
 */
final class AxisIntegrals {
  /** A bra axis, and the ket axis and direction that an operation lays on it. */
  record Pairing(int axis, int source, int sign) {}

  /** Consecutive features of one side. */
  record Span(Side side, int feature, int length) {}

  /** A density as an operator's kernels see it on one block, before and after their rows. */
  private record Transformed(Value moments, Value stacked) {}

  private final Graph graph;
  private final Features features;
  private final Function<Span, Value> load;
  private final Pairing pairing;
  private final Folding folding;
  private final Map<Cell, Value> rows = new HashMap<>();
  private final Map<List<Integer>, Value> scalarProducts = new HashMap<>();
  private final List<Map<Cells, Value>> repulsions = new ArrayList<>();

  /**
   * What to integrate.
   *
   * @param multipliers for each block, the matrix of all one-body rows; it has none where all
   *     vanish
   */
  record Needs(
      Collection<Cell> cells,
      Collection<Cells> cellPairs,
      List<Operator> operators,
      List<double[][]> multipliers) {}

  AxisIntegrals(
      Graph graph, Features features, Function<Span, Value> load, Pairing pairing, Needs needs) {
    this.graph = graph;
    this.features = features;
    this.load = load;
    this.pairing = pairing;
    folding = features.axes().get(pairing.axis).folding();
    for (Cell cell : needs.cells) {
      rows.put(cell, graph.zeros(needs.multipliers.get(0).length));
    }
    for (Operator operator : needs.operators) {
      Map<Cells, Value> byKernel = new LinkedHashMap<>();
      if (!operator.couplings().isEmpty()) {
        int count = operator.kernels().get(pairing.axis).count();
        needs.cellPairs.forEach(cells -> byKernel.put(cells, graph.zeros(count)));
      }
      repulsions.add(byKernel);
    }
    IntStream.range(0, folding.blocks()).forEach(block -> addBlock(block, needs));
    for (int number = 0; number < repulsions.size(); number++) {
      Operator operator = needs.operators.get(number);
      if (!hasOwnKernels(operator)) {
        repulsions.get(number).replaceAll((cells, byKernel) -> byCoupling(operator, byKernel));
      }
    }
  }

  /** Returns the overlap, followed by the integral of every one-body row. */
  Value rows(Cell cell) {
    return Objects.requireNonNull(rows.get(cell));
  }

  /** Returns the overlap. One that only an exchange penalty or ⟨S²⟩ needs has no density. */
  Value overlap(Cell cell) {
    return rows.containsKey(cell) ? rows(cell).at(0) : scalarProduct(cell, Operator.IDENTITY);
  }

  /** Returns the element of one of the axis's matrices, or the overlap. */
  Value matrix(Cell cell, int matrix) {
    return matrix == Operator.IDENTITY ? overlap(cell) : scalarProduct(cell, matrix);
  }

  private Value scalarProduct(Cell cell, int matrix) {
    return scalarProducts.computeIfAbsent(
        List.of(cell.bra(), cell.ket(), matrix),
        key -> {
          Value element = graph.zeros(1);
          for (int half = 0; half < folding.blocks(); half++) {
            graph.addDot(element, 1, bra(cell, matrix, half), ket(cell, half));
          }
          return element;
        });
  }

  /** Returns this axis's part of each coupling of the operator that has this number. */
  Value repulsion(int operator, Cells cells) {
    return Objects.requireNonNull(repulsions.get(operator).get(cells));
  }

  /** Adds what the even or the odd part of the densities gives. */
  private void addBlock(int block, Needs needs) {
    graph.nextPassage();
    Map<Cell, Value> densities = new HashMap<>();
    for (Cell cell : needs.cells) {
      Value density = density(cell, block);
      densities.put(cell, density);
      if (needs.multipliers.get(block).length > 0) {
        graph.addDense(rows(cell), needs.multipliers.get(block), density);
      }
    }
    for (int number = 0; number < repulsions.size(); number++) {
      if (!repulsions.get(number).isEmpty()) {
        addRepulsions(needs.operators.get(number), block, densities, repulsions.get(number));
      }
    }
  }

  /** Goes kernel by kernel, since one kernel's rows for all cells fit the fastest cache. */
  private void addRepulsions(
      Operator operator, int block, Map<Cell, Value> densities, Map<Cells, Value> byKernel) {
    Kernels.Block kernels = operator.kernels().get(pairing.axis).blocks().get(block);
    Map<Cell, Transformed> transformed = new HashMap<>();
    for (Cells cells : byKernel.keySet()) {
      for (Cell cell : List.of(cells.first(), cells.second())) {
        transformed.computeIfAbsent(
            cell, key -> transform(Objects.requireNonNull(densities.get(key)), kernels));
      }
    }
    Function<Cell, Transformed> of = cell -> Objects.requireNonNull(transformed.get(cell));
    boolean weighted = hasOwnKernels(operator);
    for (int l = 0; l + 1 < kernels.starts().length; l++) {
      int kernel = l;
      int start = kernels.starts()[l];
      int rank = kernels.starts()[l + 1] - start;
      if (rank > 0) {
        byKernel.forEach(
            (cells, result) -> {
              Transformed first = of.apply(cells.first());
              graph.addDot(
                  result.at(kernel),
                  weighted ? weight(operator, kernel) : 1,
                  kernels.factored() ? first.stacked.slice(start, rank) : first.moments,
                  of.apply(cells.second()).stacked.slice(start, rank));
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

  /** Axis 0 carries the couplings' weights. */
  private double weight(Operator operator, int coupling) {
    return pairing.axis == 0 ? operator.couplings().get(coupling).weight() : 1;
  }

  private Transformed transform(Value density, Kernels.Block kernels) {
    Value moments =
        kernels.moments().length == 0 ? density : graph.dense(kernels.moments(), density);
    return new Transformed(
        moments, kernels.stack().length == 0 ? moments : graph.dense(kernels.stack(), moments));
  }

  private Value density(Cell cell, int block) {
    Graph.Sum sum = graph.sum();
    for (int half = 0; half < folding.blocks(); half++) {
      sum.add(1 - 2 * block * half, bra(cell, Operator.IDENTITY, half), ket(cell, half));
    }
    return sum.value();
  }

  private Value bra(Cell cell, int matrix, int half) {
    return half(Side.BRA, features.index(cell.bra(), pairing.axis, matrix), half);
  }

  /** Mirroring the ket trades the halves of its axis. */
  private Value ket(Cell cell, int half) {
    return half(
        Side.KET,
        features.index(cell.ket(), pairing.source, Operator.IDENTITY),
        pairing.sign > 0 ? half : 1 - half);
  }

  private Value half(Side side, int feature, int half) {
    return load.apply(new Span(side, feature, folding.nodes()))
        .slice(half * folding.size(), folding.size());
  }
}
