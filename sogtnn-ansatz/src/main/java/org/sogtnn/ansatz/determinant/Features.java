package org.sogtnn.ansatz.determinant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.ansatz.space.Folding;
import org.sogtnn.ansatz.space.Line;
import org.sogtnn.ansatz.space.Operator;
import org.sogtnn.ansatz.space.Orbital;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.kernel.Engine;

/**
 * What the kernels read of each factor: its amplitudes at the nodes, in folded order, followed by
 * those of each of the line's matrices applied to it.
 */
public final class Features {
  private final List<Line> lines;
  private final Engine engine;
  private final List<double[][]> maps = new ArrayList<>();
  private final List<double[][]> transposes = new ArrayList<>();
  private final int[] starts;

  /** Lays out the features of orbitals on these lines. */
  public Features(List<Line> lines, Engine engine) {
    this.lines = lines;
    this.engine = engine;
    starts = new int[lines.size() + 1];
    for (int a = 0; a < lines.size(); a++) {
      Line line = lines.get(a);
      Folding folding = line.folding();
      double[][] folded =
          Matrices.of(line.nodes(), line.size(), (k, m) -> line.samples()[m][folding.node(k)]);
      Stream<double[][]> applied =
          line.matrices().stream().map(matrix -> Matrices.multiply(folded, matrix));
      maps.add(
          Stream.concat(Stream.<double[][]>of(folded), applied)
              .flatMap(Arrays::stream)
              .toArray(double[][]::new));
      transposes.add(Matrices.transpose(maps.get(a)));
      starts[a + 1] = starts[a] + maps.get(a).length;
    }
  }

  /** Returns the lines. */
  public List<Line> lines() {
    return lines;
  }

  /** Returns the first feature of a factor, with a matrix applied or {@link Operator#IDENTITY}. */
  int index(int electron, int line, int matrix) {
    return electron * starts[lines.size()] + starts[line] + (matrix + 1) * lines.get(line).nodes();
  }

  /** Returns [feature][term] for the factors [term][function] on one line. */
  public double[][] of(int line, double[][] factors) {
    return engine.multiply(maps.get(line), Matrices.transpose(factors));
  }

  /** Returns [feature][term] for whole terms. */
  public double[][] of(List<List<Orbital>> terms) {
    return IntStream.range(0, terms.get(0).size() * lines.size())
        .mapToObj(slot -> of(slot % lines.size(), factors(terms, slot)))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  /** Returns [term][function] for a slot, which counts the lines of each electron in turn. */
  public static double[][] factors(List<List<Orbital>> terms, int slot) {
    int dimensions = terms.get(0).get(0).factors().size();
    return terms.stream()
        .map(term -> term.get(slot / dimensions).factors().get(slot % dimensions))
        .toArray(double[][]::new);
  }

  /** Returns the gradient [term][function] of one slot, from that of all features. */
  public double[][] pullBack(int slot, double[][] gradient) {
    int line = slot % lines.size();
    int first = index(slot / lines.size(), line, Operator.IDENTITY);
    return Matrices.transpose(
        engine.multiply(
            transposes.get(line),
            Arrays.copyOfRange(gradient, first, first + maps.get(line).length)));
  }
}
