package org.sogtnn.ansatz.determinant;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.determinant.Lowdin.Cells;
import org.sogtnn.ansatz.graph.Graph;
import org.sogtnn.ansatz.graph.Value;
import org.sogtnn.ansatz.space.Folding;
import org.sogtnn.ansatz.space.Kernels;
import org.sogtnn.ansatz.space.Operator;
import org.sogtnn.spi.kernel.Instruction.Side;

/**
 * All one-dimensional integrals between the bra's factors on one line and the ket's on another,
 * possibly mirrored. The cube's 48 operations need only 18 such pairings.
 */
final class LineIntegrals {
  /** A bra line, and the ket line and direction that an operation lays on it. */
  record Pairing(int line, int source, int sign) {}

  /** Consecutive features of one side. */
  record Span(Side side, int feature, int length) {}

  /** A density as an operator's kernels see it on one block, before and after their rows. */
  private record Transformed(Value moments, Value stacked) {}

  private final Graph graph;
  private final Features features;
  private final Function<Span, Value> load;
  private final Pairing pairing;
  private final Folding folding;
  private final Map<Cell, List<Value>> densities = new HashMap<>();
  private final Map<Cell, Value> rows = new HashMap<>();
  private final Map<List<Integer>, Value> scalarProducts = new HashMap<>();
  private final Map<Integer, Map<Cells, Value>> repulsions = new HashMap<>();

  /** Takes, for each block, the matrix of all one-body rows; it has no rows where all vanish. */
  LineIntegrals(
      Graph graph,
      Features features,
      Function<Span, Value> load,
      Pairing pairing,
      Collection<Cell> cells,
      List<double[][]> multipliers) {
    this.graph = graph;
    this.features = features;
    this.load = load;
    this.pairing = pairing;
    folding = features.lines().get(pairing.line).folding();
    for (Cell cell : cells) {
      List<Value> density = density(cell);
      Value values = graph.zeros(multipliers.get(0).length);
      for (int block = 0; block < density.size(); block++) {
        if (multipliers.get(block).length > 0) {
          graph.addDense(values, multipliers.get(block), density.get(block));
        }
      }
      densities.put(cell, density);
      rows.put(cell, values);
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

  /** Returns the element of one of the line's matrices, or the overlap. */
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

  /** Returns this line's part of each coupling of the operator that has this number. */
  Value repulsion(int operator, Cells cells) {
    return Objects.requireNonNull(repulsions.getOrDefault(operator, Map.of()).get(cells));
  }

  /** Computes an operator's two-body integrals. Line 0 carries the couplings' weights. */
  void addRepulsions(int number, Operator operator, Collection<Cells> needed) {
    Kernels kernels = operator.kernels().get(pairing.line);
    List<Operator.Coupling> couplings = operator.couplings();
    boolean inOrder =
        IntStream.range(0, couplings.size())
            .allMatch(c -> couplings.get(c).kernels()[pairing.line] == c);
    IntToDoubleFunction weight = c -> pairing.line == 0 ? couplings.get(c).weight() : 1;
    Map<Cell, List<Transformed>> transformed = new HashMap<>();
    Map<Cells, Value> results = new HashMap<>();
    for (Cells cells : needed) {
      List<Transformed> first =
          transformed.computeIfAbsent(cells.first(), cell -> transform(cell, kernels));
      List<Transformed> second =
          transformed.computeIfAbsent(cells.second(), cell -> transform(cell, kernels));
      Value byKernel = contract(kernels, first, second, inOrder ? weight : l -> 1);
      Value byCoupling = inOrder ? byKernel : graph.zeros(couplings.size());
      for (int c = 0; !inOrder && c < couplings.size(); c++) {
        graph.addCopy(
            byCoupling.at(c),
            weight.applyAsDouble(c),
            byKernel.at(couplings.get(c).kernels()[pairing.line]));
      }
      results.put(cells, byCoupling);
    }
    repulsions.put(number, results);
  }

  private Value contract(
      Kernels kernels,
      List<Transformed> first,
      List<Transformed> second,
      IntToDoubleFunction weight) {
    Value result = graph.zeros(kernels.count());
    for (int b = 0; b < folding.blocks(); b++) {
      Kernels.Block block = kernels.blocks().get(b);
      for (int l = 0; l < kernels.count(); l++) {
        int start = block.starts()[l];
        int rank = block.starts()[l + 1] - start;
        if (rank > 0) {
          Value left =
              block.factored() ? first.get(b).stacked.slice(start, rank) : first.get(b).moments;
          graph.addDot(
              result.at(l),
              weight.applyAsDouble(l),
              left,
              second.get(b).stacked.slice(start, rank));
        }
      }
    }
    return result;
  }

  private List<Transformed> transform(Cell cell, Kernels kernels) {
    List<Transformed> result = new ArrayList<>();
    for (int b = 0; b < folding.blocks(); b++) {
      Kernels.Block block = kernels.blocks().get(b);
      Value density = Objects.requireNonNull(densities.get(cell)).get(b);
      Value moments = block.moments().length == 0 ? density : graph.dense(block.moments(), density);
      result.add(
          new Transformed(
              moments, block.stack().length == 0 ? moments : graph.dense(block.stack(), moments)));
    }
    return result;
  }

  private List<Value> density(Cell cell) {
    List<Value> blocks = new ArrayList<>();
    for (int block = 0; block < folding.blocks(); block++) {
      Graph.Sum sum = graph.sum();
      for (int half = 0; half < folding.blocks(); half++) {
        sum.add(1 - 2 * block * half, bra(cell, Operator.IDENTITY, half), ket(cell, half));
      }
      blocks.add(sum.value());
    }
    return blocks;
  }

  private Value bra(Cell cell, int matrix, int half) {
    return half(Side.BRA, features.index(cell.bra(), pairing.line, matrix), half);
  }

  /** Mirroring the ket trades the halves of its line. */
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
