package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * The order of the numbers that describe one correlated Gaussian. Along each of the axes, the term
 * is exp(-(x - s)ᵀA(x - s)/2), with coordinates x and centres s [electron], and A
 * [electron][electron].
 *
 * <p>The parameters are what the optimiser moves. For each group of axes they are a lower triangle
 * M, which gives A = LLᵀ by L_ii = exp M_ii and L_ij = M_ij L_jj, so that A is always positive
 * definite. The centres on each shifted axis follow. The features are what the matrix elements
 * read: A and A² for each group, the normalising factor, and the centres.
 *
 * <p>A term of an atom's P state has no shifted axis, and is multiplied by u · z, where z
 * [electron] are the coordinates on the odd axis. Its last parameters are then a direction w, and
 * its last features u = √2 L w/|w|, which keeps the term's norm.
 *
 * @param electrons how many
 * @param axisGroups the axes that share one A: all, unless a trap tells them apart
 * @param shifted the axes along which centres may leave the origin
 * @param prefactorAxis the axis of the factor u · z, if there is one
 */
record Layout(
    int electrons,
    List<List<Integer>> axisGroups,
    List<Integer> shifted,
    OptionalInt prefactorAxis) {
  /**
   * A term of worse {@link #conditioning} is refused. Its integrals would have too few digits, and
   * training would follow their errors to below the exact energy. Cusps need up to about 1e7.
   */
  static final double WORST_CONDITIONING = 1e8;

  Layout(int electrons, List<List<Integer>> axisGroups, List<Integer> shifted) {
    this(electrons, axisGroups, shifted, OptionalInt.empty());
  }

  /** Returns the place of an entry of a symmetric matrix in its lower triangle. */
  static int packed(int i, int j) {
    return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
  }

  int dimensions() {
    return axisGroups.stream().mapToInt(List::size).sum();
  }

  /** Returns whether every density is a spherical Gaussian in three dimensions. */
  boolean isSpherical() {
    return axisGroups.get(0).size() == 3;
  }

  int groupOf(int axis) {
    return IntStream.range(0, axisGroups.size())
        .filter(group -> axisGroups.get(group).contains(axis))
        .findFirst()
        .orElseThrow();
  }

  int parameters() {
    return axisGroups.size() * triangle() + vectors() * electrons;
  }

  private int vectors() {
    return shifted.size() + (prefactorAxis.isPresent() ? 1 : 0);
  }

  int prefactorParameter(int i) {
    return parameters() - electrons + i;
  }

  int prefactorFeature(int i) {
    return features() - electrons + i;
  }

  /** Returns whether the terms are not round about this axis's origin. */
  boolean distinguishes(int axis) {
    return shifted.contains(axis) || prefactorAxis.equals(OptionalInt.of(axis));
  }

  /** Returns the u of a term that has a prefactor. */
  double[] prefactor(double[] term) {
    double[] direction =
        Matrices.unit(Arrays.copyOfRange(term, prefactorParameter(0), parameters()));
    return Arrays.stream(factor(term, 0))
        .mapToDouble(row -> Math.sqrt(2) * Matrices.dot(row, direction))
        .toArray();
  }

  /** Gives a term the prefactor along u, for its present matrix. */
  void setPrefactor(double[] term, double[] u) {
    double[][] factor = factor(term, 0);
    double[] direction = new double[electrons];
    for (int i = 0; i < electrons; i++) {
      direction[i] = (u[i] - Matrices.dot(factor[i], direction, 0, i)) / factor[i][i];
    }
    System.arraycopy(Matrices.unit(direction), 0, term, prefactorParameter(0), electrons);
  }

  int factorParameter(int group, int i, int j) {
    return group * triangle() + packed(i, j);
  }

  int centreParameter(int axis, int i) {
    return axisGroups.size() * triangle() + shifted.indexOf(axis) * electrons + i;
  }

  int features() {
    return normFeature() + 1 + vectors() * electrons;
  }

  int matrixFeature(int group, int i, int j) {
    return 2 * group * triangle() + packed(i, j);
  }

  int squareFeature(int group, int i, int j) {
    return matrixFeature(group, i, j) + triangle();
  }

  int normFeature() {
    return 2 * axisGroups.size() * triangle();
  }

  int centreFeature(int axis, int i) {
    return normFeature() + 1 + shifted.indexOf(axis) * electrons + i;
  }

  /** Returns the Cholesky factor L of one group. */
  double[][] factor(double[] term, int group) {
    double[][] factor = new double[electrons][electrons];
    for (int j = 0; j < electrons; j++) {
      factor[j][j] = Math.exp(term[factorParameter(group, j, j)]);
      for (int i = j + 1; i < electrons; i++) {
        factor[i][j] = factor[j][j] * term[factorParameter(group, i, j)];
      }
    }
    return factor;
  }

  /** Returns the matrix A of one group. */
  double[][] matrix(double[] term, int group) {
    double[][] factor = factor(term, group);
    return Matrices.multiply(factor, Matrices.transpose(factor));
  }

  /**
   * Returns the largest A_ii (A⁻¹)_ii of a term, which is 1 for uncorrelated electrons. Inverting A
   * multiplies rounding errors by about this much.
   */
  double conditioning(double[] term) {
    double worst = 0;
    double[] column = new double[electrons];
    for (int group = 0; group < axisGroups.size(); group++) {
      double[][] factor = factor(term, group);
      for (int i = 0; i < electrons; i++) {
        // Column i of L⁻¹, by forward substitution, has the squared length (A⁻¹)_ii.
        for (int k = i; k < electrons; k++) {
          column[k] = ((k == i ? 1 : 0) - Matrices.dot(factor[k], column, i, k)) / factor[k][k];
        }
        double diagonal = Matrices.dot(factor[i], factor[i]);
        worst = Math.max(worst, diagonal * Matrices.dot(column, column, i, electrons));
      }
    }
    return worst;
  }

  double centre(double[] term, int axis, int i) {
    return shifted.contains(axis) ? term[centreParameter(axis, i)] : 0;
  }

  /** Returns the formula that turns a term's parameters, loaded as the bra, into its features. */
  Graph featureFormula() {
    var graph = new Graph();
    Value term = graph.load(Side.BRA, 0, parameters());
    Graph.Sum logNorm = graph.sum().add(dimensions() * electrons * Math.log(2) / 4);
    for (int group = 0; group < axisGroups.size(); group++) {
      Value[][] factor = new Value[electrons][electrons];
      Value[][] matrix = new Value[electrons][electrons];
      for (int i = 0; i < electrons; i++) {
        logNorm.add(axisGroups.get(group).size() / 2.0, term.at(factorParameter(group, i, i)));
        factor[i][i] = graph.apply(Unary.EXP, term.at(factorParameter(group, i, i)));
        for (int j = 0; j < i; j++) {
          factor[i][j] = graph.times(term.at(factorParameter(group, i, j)), factor[j][j]);
        }
        for (int j = 0; j <= i; j++) {
          matrix[i][j] = rowProduct(graph, factor[i], factor[j], j + 1);
          matrix[j][i] = matrix[i][j];
        }
      }
      for (int i = 0; i < electrons; i++) {
        for (int j = 0; j <= i; j++) {
          graph.output(matrixFeature(group, i, j), 1, matrix[i][j]);
          graph.output(
              squareFeature(group, i, j), 1, rowProduct(graph, matrix[i], matrix[j], electrons));
        }
      }
      if (prefactorAxis.isPresent()) {
        outputPrefactor(graph, term, factor);
      }
    }
    graph.output(normFeature(), 1, graph.apply(Unary.EXP, logNorm.value()));
    for (int axis : shifted) {
      for (int i = 0; i < electrons; i++) {
        graph.output(centreFeature(axis, i), 1, term.at(centreParameter(axis, i)));
      }
    }
    return graph;
  }

  private void outputPrefactor(Graph graph, Value term, Value[][] factor) {
    Value[] direction =
        IntStream.range(0, electrons)
            .mapToObj(i -> term.at(prefactorParameter(i)))
            .toArray(Value[]::new);
    Value scale =
        graph.apply(Unary.INVERSE_ROOT, rowProduct(graph, direction, direction, electrons));
    for (int i = 0; i < electrons; i++) {
      graph.output(
          prefactorFeature(i),
          Math.sqrt(2),
          graph.times(scale, rowProduct(graph, factor[i], direction, i + 1)));
    }
  }

  static Value rowProduct(Graph graph, Value[] left, Value[] right, int count) {
    Graph.Sum sum = graph.sum();
    for (int k = 0; k < count; k++) {
      sum.add(1, left[k], right[k]);
    }
    return sum.value();
  }

  private int triangle() {
    return packed(electrons, 0);
  }
}
