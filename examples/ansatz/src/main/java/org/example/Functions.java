package org.example;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.measure.SolvedState;
import org.sogtnn.core.parametric.BasisFunctions;
import org.sogtnn.core.parametric.Jitter;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.Instruction.Unary;
import org.sogtnn.spi.term.Form;

/**
 * The functions exp(-ux - vy - wz), made symmetric in the two electrons. The perimetric coordinates
 * x, y and z run from 0 to infinity, with r₁ = x + y, r₂ = x + z and r₁₂ = y + z. The parameters
 * are ln u, ln v and ln w. The features are u, v, w and a normalising factor.
 */
record Functions(Problem problem) implements BasisFunctions {
  @Override
  public Sector sector() {
    return Sector.of("eee");
  }

  @Override
  public double spinSquared() {
    return 0;
  }

  @Override
  public int parameters() {
    return 3;
  }

  @Override
  public Graph featureFormula() {
    var graph = new Graph();
    Value logs = graph.load(Side.BRA, 0, 3);
    List<Value> own =
        IntStream.range(0, 3).mapToObj(k -> graph.apply(Unary.EXP, logs.at(k))).toList();
    IntStream.range(0, 3).forEach(k -> graph.output(k, 1, own.get(k)));
    graph.output(3, 1, graph.apply(Unary.INVERSE_ROOT, new Pair(graph, own, own).moment(1, 1, 1)));
    return graph;
  }

  @Override
  public Elements elements(List<List<Form>> sums, Precision precision) {
    var graph = new Graph();
    Value bra = graph.load(Side.BRA, 0, 4);
    Value ket = graph.load(Side.KET, 0, 4);
    Value norms = graph.times(bra.at(3), ket.at(3));
    // Exchanging the electrons exchanges v and w.
    for (int v = 1; v <= 2; v++) {
      var pair =
          new Pair(
              graph,
              List.of(bra.at(0), bra.at(1), bra.at(2)),
              List.of(ket.at(0), ket.at(v), ket.at(3 - v)));
      graph.output(0, 0.5, graph.times(norms, pair.moment(1, 1, 1)));
      for (int k = 0; k < sums.size(); k++) {
        for (Form form : sums.get(k)) {
          graph.output(k + 1, 0.5, graph.times(norms, pair.element(form)));
        }
      }
    }
    return Elements.of(() -> graph, problem.engine());
  }

  @Override
  public Jitter proposals(Function<List<double[]>, double[][]> features) {
    double typical = -Math.log(Scales.of(problem).innerRadius());
    return new Jitter(features, random -> random.doubles(3, typical - 1, typical + 1).toArray());
  }

  @Override
  public SolvedState wavefunction(List<double[]> terms, double[][] features, double[] alpha) {
    return new State(problem.system(), features, alpha);
  }
}
