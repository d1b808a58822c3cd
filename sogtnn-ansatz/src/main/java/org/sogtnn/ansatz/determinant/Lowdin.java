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
 * Löwdin's rules. Between two determinants, the overlap is the determinant of the orbital overlaps;
 * a one-body integral is weighted by its cofactor, and a two-body one by its second cofactor.
 */
final class Lowdin {
  /** Two transition densities that repel each other; the first has the lower bra orbital. */
  record Cells(Cell first, Cell second) {}

  /** One determinant's rows and columns, as bits. */
  private record Square(int rows, int columns) {
    Square without(Cell cell) {
      return new Square(rows ^ (1 << cell.bra()), columns ^ (1 << cell.ket()));
    }

    int sign(Cell cell) {
      int before =
          Integer.bitCount(rows & ((1 << cell.bra()) - 1))
              + Integer.bitCount(columns & ((1 << cell.ket()) - 1));
      return before % 2 == 0 ? 1 : -1;
    }
  }

  /** A weighted product of determinants. */
  private record Product(double weight, List<Square> squares) {
    /** Returns the cofactor of each cell that the product holds. */
    Map<Cell, Product> cofactors() {
      Map<Cell, Product> cofactors = new LinkedHashMap<>();
      for (int b = 0; b < squares.size(); b++) {
        Square square = squares.get(b);
        for (int bra : Minors.bits(square.rows)) {
          for (int ket : Minors.bits(square.columns)) {
            var cell = new Cell(bra, ket);
            List<Square> rest = new ArrayList<>(squares);
            rest.set(b, square.without(cell));
            cofactors.put(cell, new Product(weight * square.sign(cell), rest));
          }
        }
      }
      return cofactors;
    }
  }

  private final Graph graph;
  private final Minors minors;
  private final Map<List<Square>, Value> products = new HashMap<>();

  Lowdin(Graph graph, Function<Cell, Value> overlap) {
    this.graph = graph;
    minors = new Minors(graph, overlap);
  }

  Value overlap(Exchange exchange) {
    Graph.Sum sum = graph.sum();
    products(exchange).forEach(product -> add(sum, product));
    return sum.value();
  }

  /** Returns the weight of each one-body integral. */
  Map<Cell, Value> oneBody(Exchange exchange) {
    Map<Cell, Graph.Sum> sums = new LinkedHashMap<>();
    for (Product product : products(exchange)) {
      product
          .cofactors()
          .forEach(
              (cell, cofactor) -> add(sums.computeIfAbsent(cell, key -> graph.sum()), cofactor));
    }
    return totals(sums);
  }

  /** Returns the weight of each two-body integral. */
  Map<Cells, Value> twoBody(Exchange exchange) {
    Map<Cells, Graph.Sum> sums = new LinkedHashMap<>();
    for (Product product : products(exchange)) {
      product
          .cofactors()
          .forEach(
              (first, cofactor) ->
                  cofactor
                      .cofactors()
                      .forEach(
                          (second, rest) -> {
                            if (first.bra() < second.bra()) {
                              add(
                                  sums.computeIfAbsent(
                                      new Cells(first, second), key -> graph.sum()),
                                  rest);
                            }
                          }));
    }
    return totals(sums);
  }

  private static <K> Map<K, Value> totals(Map<K, Graph.Sum> sums) {
    Map<K, Value> totals = new LinkedHashMap<>();
    sums.forEach((key, sum) -> totals.put(key, sum.value()));
    return totals;
  }

  private void add(Graph.Sum sum, Product product) {
    List<Square> squares = product.squares;
    sum.add(
        product.weight, value(squares.subList(0, 1)), value(squares.subList(1, squares.size())));
  }

  private Value value(List<Square> squares) {
    if (squares.isEmpty()) {
      return Value.ONE;
    }
    Value value = products.get(squares);
    if (value == null) {
      Square first = squares.get(0);
      value =
          graph.times(
              minors.of(first.rows, first.columns), value(squares.subList(1, squares.size())));
      products.put(squares, value);
    }
    return value;
  }

  private static List<Product> products(Exchange exchange) {
    List<Product> all = new ArrayList<>();
    for (Exchange.Order order : exchange.orders()) {
      double weight = order.weight();
      List<Square> squares = new ArrayList<>();
      int first = 0;
      for (int size : exchange.blocks()) {
        int[] columns = Arrays.copyOfRange(order.orbitals(), first, first + size);
        weight *= Permutations.sign(columns);
        squares.add(
            new Square(((1 << size) - 1) << first, Arrays.stream(columns).map(j -> 1 << j).sum()));
        first += size;
      }
      all.add(new Product(weight, squares));
    }
    return all;
  }
}
