package org.sogtnn.ansatz.determinant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.Folding;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.spi.kernel.Engine;

/**
 * The features of a term: the numbers that the back end reads to compute its matrix elements. For
 * each factor they are its amplitudes at the nodes, then those of each of the axis's matrices (such
 * as the kinetic one) applied to it. On a mirror-symmetric axis the left half's nodes come first,
 * then their images. A slot is one coordinate of one electron: electron · dimensions + axis.
 */
public final class Features {
  /**
   * The index of a factor's derivative among its features. With a cusp factor, it is stored in
   * place of the matrices' products.
   */
  public static final int SLOPES = 0;

  private final List<AxisBasis> axes;
  private final Engine engine;
  private final List<double[][]> maps = new ArrayList<>();
  private final List<double[][]> transposes = new ArrayList<>();
  private final int[] starts;

  /** Lays out the features of orbitals on these axes. */
  public Features(List<AxisBasis> axes, Engine engine) {
    this(
        axes,
        engine,
        a ->
            axes.get(a).matrices().stream()
                .map(matrix -> Matrices.multiply(Matrices.transpose(matrix), axes.get(a).samples()))
                .toList());
  }

  /** Takes, for each axis, what follows a factor's amplitudes, each as a map [function][node]. */
  public Features(List<AxisBasis> axes, Engine engine, IntFunction<List<double[][]>> further) {
    this.axes = axes;
    this.engine = engine;
    starts = new int[axes.size() + 1];
    for (int a = 0; a < axes.size(); a++) {
      AxisBasis axis = axes.get(a);
      Folding folding = axis.folding();
      maps.add(
          Stream.concat(Stream.<double[][]>of(axis.samples()), further.apply(a).stream())
              .map(map -> Matrices.of(axis.nodes(), axis.size(), (k, m) -> map[m][folding.node(k)]))
              .flatMap(Arrays::stream)
              .toArray(double[][]::new));
      transposes.add(Matrices.transpose(maps.get(a)));
      starts[a + 1] = starts[a] + maps.get(a).length;
    }
  }

  /** Returns the axes. */
  public List<AxisBasis> axes() {
    return axes;
  }

  /** Returns the first feature of a factor, with a matrix applied or {@link Operator#IDENTITY}. */
  int index(int electron, int axis, int matrix) {
    return electron * starts[axes.size()] + starts[axis] + (matrix + 1) * axes.get(axis).nodes();
  }

  /** Returns [feature][term] for the factors [term][function] on one axis. */
  public double[][] of(int axis, double[][] factors) {
    return engine.multiply(maps.get(axis), Matrices.transpose(factors));
  }

  /** Returns [feature][term] for whole terms. */
  public double[][] of(List<List<Orbital>> terms) {
    return IntStream.range(0, terms.get(0).size() * axes.size())
        .mapToObj(slot -> of(slot % axes.size(), factors(terms, slot)))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  /** Returns one slot's factors as [term][function]. */
  public static double[][] factors(List<List<Orbital>> terms, int slot) {
    int dimensions = terms.get(0).get(0).factors().size();
    return terms.stream()
        .map(term -> term.get(slot / dimensions).factors().get(slot % dimensions))
        .toArray(double[][]::new);
  }

  /** Returns the gradient [term][function] of one slot, from that of all features. */
  public double[][] pullBack(int slot, double[][] gradient) {
    int axis = slot % axes.size();
    int first = index(slot / axes.size(), axis, Operator.IDENTITY);
    return Matrices.transpose(
        engine.multiply(
            transposes.get(axis),
            Arrays.copyOfRange(gradient, first, first + maps.get(axis).length)));
  }
}
