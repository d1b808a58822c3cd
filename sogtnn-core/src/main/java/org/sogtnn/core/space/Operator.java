package org.sogtnn.core.space;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.term.Form;

/**
 * An operator as a sum of products over one electron's axes, as in the paper's equations 3.21 and
 * 3.22. It must commute with the sector's projector.
 *
 * @param multipliers its one-body terms that are functions of position
 * @param derivatives its one-body terms that give, for each axis, the index of a matrix in {@link
 *     AxisBasis#matrices}
 * @param couplings its two-body terms
 * @param kernels for each axis, the kernels that the couplings refer to; none if there are no
 *     couplings
 * @param derivativePairs its two-body terms in which both particles have the matrices of one
 *     derivative term
 * @param weights what multiplies its terms for each particle and each pair
 */
public record Operator(
    List<Multiplier> multipliers,
    List<int[]> derivatives,
    List<Coupling> couplings,
    List<Kernels> kernels,
    List<int[]> derivativePairs,
    Weights weights) {
  /** The weights of the one-body terms by particle, and of the two-body terms by pair. */
  public record Weights(IntToDoubleFunction ofParticle, Matrices.Entry ofPair) {
    /** The weights of electrons. */
    public static final Weights EQUAL = new Weights(i -> 1, (i, j) -> 1);
  }

  /** Creates an operator that acts on all particles alike. */
  public Operator(
      List<Multiplier> multipliers,
      List<int[]> derivatives,
      List<Coupling> couplings,
      List<Kernels> kernels) {
    this(multipliers, derivatives, couplings, kernels, List.of(), Weights.EQUAL);
  }

  /** Returns whether it has terms that act on two particles. */
  public boolean isTwoBody() {
    return !couplings.isEmpty() || !derivativePairs.isEmpty();
  }

  /** Returns this one-body operator with a form's weights. */
  public Operator weightedAs(Form.OneBody form) {
    return form.weights().isEmpty()
        ? this
        : new Operator(
            multipliers,
            derivatives,
            couplings,
            kernels,
            derivativePairs,
            new Weights(form::weight, (i, j) -> 0));
  }

  /** In a derivative term, the index of an axis that has no matrix but its overlap. */
  public static final int IDENTITY = -1;

  /** A one-body term: the weight times one row over masses for each axis. */
  public record Multiplier(double weight, List<double[]> rows) {}

  /** A two-body term: the weight times the kernel of the given index on each axis. */
  public record Coupling(double weight, int[] kernels) {}

  /** Returns a one-body operator that has no derivatives. */
  public static Operator ofMultipliers(List<Multiplier> multipliers) {
    return new Operator(multipliers, List.of(), List.of(), List.of());
  }

  /** Each term gives, for every axis, the index of one of its matrices. */
  static Operator ofDerivatives(List<int[]> derivatives) {
    return new Operator(List.of(), derivatives, List.of(), List.of());
  }

  /** Returns a two-body operator, given the kernels of each axis. */
  public static Operator ofCouplings(List<Coupling> couplings, List<Kernels> kernels) {
    return new Operator(List.of(), List.of(), couplings, kernels);
  }

  /** Returns the multiplier that has the given row on one axis and is 1 on the others. */
  public static Multiplier along(List<AxisBasis> axes, int axis, double[] row) {
    return new Multiplier(
        1,
        IntStream.range(0, axes.size())
            .mapToObj(a -> a == axis ? row : axes.get(a).row(x -> 1))
            .toList());
  }
}
