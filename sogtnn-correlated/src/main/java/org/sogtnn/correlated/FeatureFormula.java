package org.sogtnn.correlated;

import java.util.stream.IntStream;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * The formula that turns a term's parameters, loaded as the bra, into the features of its {@link
 * Layout}.
 */
final class FeatureFormula {
  private final Graph graph = new Graph();
  private final Layout layout;
  private final int count;
  private final Value term;

  private FeatureFormula(Layout layout) {
    this.layout = layout;
    count = layout.positions();
    term = graph.load(Side.BRA, 0, layout.parameters());
  }

  static Graph of(Layout layout) {
    return new FeatureFormula(layout).write();
  }

  private Graph write() {
    Graph.Sum logNorm = graph.sum().add(layout.dimensions() * count * Math.log(2) / 4);
    for (int group = 0; group < layout.axisGroups().size(); group++) {
      Value[][] factor = new Value[count][count];
      Value[][] matrix = new Value[count][count];
      for (int i = 0; i < count; i++) {
        Value logDiagonal = term.at(layout.factorParameter(group, i, i));
        logNorm.add(layout.axisGroups().get(group).size() / 2.0, logDiagonal);
        factor[i][i] = graph.apply(Unary.EXP, logDiagonal);
        for (int j = 0; j < i; j++) {
          factor[i][j] = graph.times(term.at(layout.factorParameter(group, i, j)), factor[j][j]);
        }
        for (int j = 0; j <= i; j++) {
          matrix[i][j] = Layout.rowProduct(graph, factor[i], factor[j], j + 1);
          matrix[j][i] = matrix[i][j];
        }
      }
      outputMatrices(group, matrix);
      if (layout.prefactorAxis().isPresent()) {
        outputPrefactor(factor);
      }
    }
    graph.output(layout.normFeature(), 1, graph.apply(Unary.EXP, logNorm.value()));
    for (int axis : layout.shifted()) {
      for (int i = 0; i < layout.particles(); i++) {
        graph.output(
            layout.centreFeature(axis, i),
            i < count ? 1 : 0,
            i < count ? term.at(layout.centreParameter(axis, i)) : Value.ONE);
      }
    }
    return graph;
  }

  /**
   * Moving all particles together changes nothing, so with the reference particle each row of A
   * sums to zero.
   */
  private void outputMatrices(int group, Value[][] matrix) {
    for (int i = 0; i < count; i++) {
      Value[] weighted = layout.timesInverseMasses(graph, matrix[i]);
      for (int j = 0; j <= i; j++) {
        graph.output(layout.matrixFeature(group, i, j), 1, matrix[i][j]);
        graph.output(
            layout.squareFeature(group, i, j),
            1,
            Layout.rowProduct(graph, weighted, matrix[j], count));
      }
      for (int j = 0; layout.references() > 0 && j < count; j++) {
        graph.output(layout.matrixFeature(group, count, i), -1, matrix[i][j]);
        graph.output(layout.matrixFeature(group, count, count), 1, matrix[i][j]);
      }
    }
  }

  private void outputPrefactor(Value[][] factor) {
    Value[] direction =
        IntStream.range(0, count)
            .mapToObj(i -> term.at(layout.prefactorParameter(i)))
            .toArray(Value[]::new);
    Value scale =
        graph.apply(Unary.INVERSE_ROOT, Layout.rowProduct(graph, direction, direction, count));
    for (int i = 0; i < count; i++) {
      graph.output(
          layout.prefactorFeature(i),
          Math.sqrt(2),
          graph.times(scale, Layout.rowProduct(graph, factor[i], direction, i + 1)));
    }
  }
}
