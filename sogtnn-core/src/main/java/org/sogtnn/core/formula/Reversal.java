package org.sogtnn.core.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sogtnn.core.formula.Value.Node;
import org.sogtnn.core.formula.Write.Product;
import org.sogtnn.core.linear.Chebyshev;
import org.sogtnn.core.linear.Matrices;

/**
 * Reverse-mode differentiation of a formula. What is owed to a node's adjoint is collected first,
 * and written when the sweep reaches that node, so that like products share one instruction.
 */
final class Reversal {
  /** What is owed to one node's adjoint. */
  private static final class Debt {
    final Value adjoint;
    final Map<Value, List<Product>> products = new LinkedHashMap<>();
    final List<Write> others = new ArrayList<>();
    boolean started;
    @Nullable Value settled;

    Debt(Node node) {
      adjoint = Value.fresh(node.length);
    }

    Value partOf(Value value) {
      return adjoint.slice(value.offset(), value.length());
    }
  }

  private final List<Write> program = new ArrayList<>();
  private final Set<Debt> owed = new LinkedHashSet<>();
  private final Map<Node, Debt> debts = new HashMap<>();
  private final IdentityHashMap<double[][], double[][]> transposes = new IdentityHashMap<>();
  private final IdentityHashMap<double[], double[]> derivatives = new IdentityHashMap<>();

  private Reversal() {}

  static List<Write> of(List<Graph.Piece> pieces, int outputs) {
    var reversal = new Reversal();
    Value weights = Value.fresh(outputs);
    for (int output = 0; output < outputs; output++) {
      reversal.program.add(new Write.Weight(weights.at(output), output));
    }
    Graph.Piece shared = pieces.get(0);
    reversal.begin(shared, weights);
    for (Graph.Piece piece : pieces.subList(1, pieces.size())) {
      reversal.begin(piece, weights);
      reversal.sweep(piece);
    }
    reversal.sweep(shared);
    return reversal.program;
  }

  private void begin(Graph.Piece piece, Value weights) {
    program.addAll(piece.writes());
    for (Graph.Share share : piece.shares()) {
      owe(share.value(), 1, share.factor(), weights.at(share.output()), Value.ONE);
    }
  }

  private void sweep(Graph.Piece piece) {
    int end = piece.writes().size();
    for (int k = piece.passages().size() - 1; k >= 0; k--) {
      int from = piece.passages().get(k);
      sweep(piece.writes().subList(from, end));
      owed.forEach(this::pay);
      owed.clear();
      end = from;
    }
    piece.writes().forEach(write -> debts.remove(write.target().node()));
  }

  private void sweep(List<Write> writes) {
    for (int k = writes.size() - 1; k >= 0; k--) {
      Write write = writes.get(k);
      Debt debt = debts.get(write.target().node());
      if (debt != null) {
        differentiate(write, settle(debt).slice(write.target().offset(), write.target().length()));
      }
    }
  }

  private Value settle(Debt debt) {
    if (debt.settled == null) {
      owed.remove(debt);
      boolean alone = !debt.started && debt.others.isEmpty() && debt.products.size() == 1;
      Optional<Value> copy =
          alone
              ? Graph.plainCopy(debt.products.getOrDefault(debt.adjoint, List.of()))
                  .filter(value -> value.length() == debt.adjoint.length())
              : Optional.empty();
      if (copy.isEmpty()) {
        pay(debt);
      }
      debt.settled = copy.orElse(debt.adjoint);
    }
    return debt.settled;
  }

  private void pay(Debt debt) {
    program.addAll(debt.others);
    debt.products.forEach((target, products) -> program.add(new Write.Sum(target, products)));
    debt.others.clear();
    debt.products.clear();
    debt.started = true;
  }

  private void differentiate(Write write, Value adjoint) {
    if (write instanceof Write.Sum sum) {
      sum.products().forEach(product -> differentiate(product, adjoint.length(), adjoint));
    } else if (write instanceof Write.Dot dot) {
      differentiate(dot.product(), dot.length(), adjoint);
    } else if (write instanceof Write.Dense dense) {
      Debt debt = debt(dense.source());
      double[][] transpose = transposes.computeIfAbsent(dense.matrix(), Matrices::transpose);
      debt.others.add(new Write.Dense(debt.partOf(dense.source()), transpose, adjoint));
    } else if (write instanceof Write.Apply apply) {
      Value y = apply.target();
      switch (apply.function()) {
        case EXP -> owe(apply.source(), 1, 1, adjoint, y);
        case RECIPROCAL -> owe(apply.source(), 1, -1, adjoint, times(y, y));
        case INVERSE_ROOT -> owe(apply.source(), 1, -0.5, times(adjoint, y), times(y, y));
      }
    } else if (write instanceof Write.Series series) {
      Value slope = Value.fresh(1);
      double[] coefficients =
          derivatives.computeIfAbsent(series.coefficients(), Chebyshev::derivative);
      program.add(new Write.Series(slope, coefficients, series.source()));
      owe(series.source(), 1, 1, adjoint, slope);
    } else if (write instanceof Write.Load load) {
      program.add(new Write.Scatter(Value.ONE, load.side(), load.feature(), adjoint));
    }
  }

  private void differentiate(Product product, int length, Value adjoint) {
    if (product.left().equals(product.right())) {
      owe(product.left(), length, 2 * product.factor(), adjoint, product.right());
    } else {
      owe(product.left(), length, product.factor(), adjoint, product.right());
      owe(product.right(), length, product.factor(), adjoint, product.left());
    }
  }

  /** A number that stood for a whole length is owed the sum over that length. */
  private void owe(Value value, int length, double factor, Value adjoint, Value other) {
    if (value.equals(Value.ONE)) {
      return;
    }
    Debt debt = debt(value);
    var product = new Product(factor, adjoint, other);
    if (value.length() == length) {
      debt.products.computeIfAbsent(debt.partOf(value), part -> new ArrayList<>()).add(product);
    } else {
      debt.others.add(new Write.Dot(debt.partOf(value), length, product));
    }
  }

  private Debt debt(Value value) {
    Debt debt = debts.computeIfAbsent(value.node(), Debt::new);
    owed.add(debt);
    return debt;
  }

  private Value times(Value left, Value right) {
    Value target = Value.fresh(1);
    program.add(new Write.Sum(target, List.of(new Product(1, left, right))));
    return target;
  }
}
