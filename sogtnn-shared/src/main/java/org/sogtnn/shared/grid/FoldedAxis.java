package org.sogtnn.shared.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.InputException;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.Folding;
import org.sogtnn.spi.DifferentiableAxis;

/**
 * One axis, in the basis that makes the kinetic energy diagonal. If it is mirrored, its functions
 * are split into even and odd ones, of parity 0 and 1, and only the left half of its nodes is kept.
 * Otherwise all functions count as parity 0.
 */
final class FoldedAxis {
  /**
   * The functions of one parity.
   *
   * @param rotation [function][function of the quadrature's own basis]
   * @param kinetic each one's kinetic energy, rising
   * @param samples [function][kept node]: values times the roots of the weights; orthonormal rows
   */
  record Functions(double[][] rotation, double[] kinetic, double[][] samples) {}

  /** The quadratures that give the nodes and the functions. They are nearly always the same. */
  private final DifferentiableAxis rule;

  private final DifferentiableAxis basis;
  private final Folding folding;
  private final List<Functions> functions = new ArrayList<>();

  /** The axis with a third more functions, once it has been asked for. */
  private final List<FoldedAxis> finer = new ArrayList<>();

  FoldedAxis(DifferentiableAxis rule, boolean mirrored) {
    this(rule, rule, mirrored);
  }

  private FoldedAxis(DifferentiableAxis rule, DifferentiableAxis basis, boolean mirrored) {
    this.rule = rule;
    this.basis = basis;
    double[] nodes = rule.grid().nodes();
    folding = new Folding(nodes.length, mirrored ? 2 : 1);
    double[][] atNodes = new double[nodes.length][];
    Arrays.setAll(
        atNodes, k -> MathArrays.scale(Math.sqrt(rule.grid().weights()[k]), basis.basis(nodes[k])));
    double[][] samples = Matrices.transpose(atNodes);
    double[][] kinetic = basis.kinetic();
    for (int parity = 0; parity < folding.blocks(); parity++) {
      double[][] half =
          Arrays.stream(folding.rows(samples, parity))
              .map(row -> MathArrays.scale(Math.sqrt(folding.blocks()), row))
              .toArray(double[][]::new);
      functions.add(diagonalised(half, kinetic));
    }
  }

  /** Takes the part of each basis function that has one parity. */
  private static Functions diagonalised(double[][] parts, double[][] kinetic) {
    // The overlaps of those parts form the projector on the parity, whose eigenvalues are 0 and 1.
    Matrices.Spectrum projector =
        Matrices.spectrum(Matrices.multiply(parts, Matrices.transpose(parts)));
    int count = (int) Arrays.stream(projector.values()).filter(value -> value > 0.5).count();
    double[][] span = Arrays.copyOf(projector.vectors(), count);
    double[][] falling =
        Matrices.multiply(Matrices.spectrum(Matrices.transform(span, kinetic)).vectors(), span);
    double[][] rotation = new double[count][];
    Arrays.setAll(rotation, m -> withFixedSign(falling[count - 1 - m], parts));
    return new Functions(
        rotation,
        Arrays.stream(rotation).mapToDouble(row -> Matrices.quadratic(kinetic, row)).toArray(),
        Matrices.multiply(rotation, parts));
  }

  /** Makes the first large sample positive, so that saved coefficients outlast any rounding. */
  private static double[] withFixedSign(double[] function, double[][] parts) {
    double[] samples = Matrices.combine(function, parts);
    double largest = Arrays.stream(samples).map(Math::abs).max().orElseThrow();
    double first =
        Arrays.stream(samples).filter(x -> Math.abs(x) > largest / 2).findFirst().orElseThrow();
    return MathArrays.scale(Math.signum(first), function);
  }

  DifferentiableAxis rule() {
    return rule;
  }

  Folding folding() {
    return folding;
  }

  Functions functions(int parity) {
    return functions.get(parity);
  }

  /** Returns the positions of the kept nodes. */
  double[] nodes() {
    return Arrays.copyOf(rule.grid().nodes(), folding.size());
  }

  /** Returns the axis whose basis has been enlarged by a third, this many times. */
  synchronized FoldedAxis finer(int times) {
    if (times > 0 && finer.isEmpty()) {
      finer.add(new FoldedAxis(rule.finer(), folding.blocks() == 2));
    }
    return times == 0 ? this : finer.get(0).finer(times - 1);
  }

  /**
   * Returns the axis that has the functions of a {@link #finer} one on this one's nodes. Their
   * overlaps must still be exact there, though their densities' other integrals are not.
   */
  FoldedAxis withMoreFunctions(int times) {
    var mixed = new FoldedAxis(rule, finer(times).basis, folding.blocks() == 2);
    for (Functions some : mixed.functions) {
      if (!Arrays.stream(some.samples)
          .allMatch(row -> Math.abs(Matrices.dot(row, row) - 1) < 1e-9)) {
        throw new InputException(
            "The quadrature has too few nodes for the pair functions. Use mapped, or shared:cusp=off.");
      }
    }
    return mixed;
  }

  /** Returns the values at x of the functions of each parity. */
  double[][] at(double x) {
    double[] own = basis.basis(x);
    return functions.stream()
        .map(
            some ->
                Arrays.stream(some.rotation).mapToDouble(row -> Matrices.dot(row, own)).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the derivatives of the functions of one parity, as their samples are. */
  double[][] slopes(int parity) {
    double[] nodes = nodes();
    double[][] own = new double[nodes.length][];
    Arrays.setAll(
        own,
        k ->
            MathArrays.scale(
                Math.sqrt(folding.blocks() * rule.grid().weights()[k]), basis.slopes(nodes[k])));
    return Matrices.multiply(functions(parity).rotation, Matrices.transpose(own));
  }

  /** Returns the overlaps [another axis's function][this one's], by this axis's quadrature. */
  double[][] overlaps(FoldedAxis other, int parity) {
    return Matrices.multiply(
        samplesOf(other, parity), Matrices.transpose(functions(parity).samples));
  }

  /** Returns another axis's functions as {@link Functions#samples} on this one's nodes. */
  double[][] samplesOf(FoldedAxis other, int parity) {
    double[] nodes = nodes();
    return Matrices.transpose(
        IntStream.range(0, nodes.length)
            .mapToObj(
                k ->
                    MathArrays.scale(
                        Math.sqrt(folding.blocks() * rule.grid().weights()[k]),
                        other.at(nodes[k])[parity]))
            .toArray(double[][]::new));
  }

  /**
   * Returns, for each parity, the matrix [kept node][another axis's function] that gives a
   * density's exact overlaps with those functions from its masses.
   */
  List<double[][]> projections(FoldedAxis other) {
    Map<Double, double[][]> known = new HashMap<>();
    List<double[][]> matrices = new ArrayList<>();
    for (int parity = 0; parity < folding.blocks(); parity++) {
      int own = parity;
      double[][] rows = new double[other.functions(parity).kinetic.length][];
      Arrays.setAll(
          rows,
          m ->
              rule.multiplier(
                  x -> known.computeIfAbsent(x, other::at)[own][m], 0, Double.POSITIVE_INFINITY));
      matrices.add(Matrices.transpose(folding.rows(rows, parity)));
    }
    return matrices;
  }
}
