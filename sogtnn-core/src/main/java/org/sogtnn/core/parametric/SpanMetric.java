package org.sogtnn.core.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.OutsideSpan;
import org.sogtnn.core.superposition.Superposition.Solution;
import org.sogtnn.spi.Objective;

/**
 * The preconditioner of a long sum of basis functions. There, most of a change in one term can be
 * made up by the coefficients of the others, so the energy curves far less than {@link TermMetric}
 * assumes, and very unequally in different directions.
 *
 * <p>This is the Gauss-Newton matrix with the coefficients eliminated, kept to one block for each
 * term: α_t² times the products of the term's derivatives that {@link OutsideSpan} measures. The
 * derivatives are finite differences, so any basis functions will do.
 */
record SpanMetric(List<Block> blocks) implements Objective.Metric {
  /** With fewer terms for each parameter of a term, it was measured to gain less than it costs. */
  private static final int LEAST_TERMS_PER_PARAMETER = 25;

  /**
   * It costs about as many steps as a term has parameters, so it is kept this many times as long.
   */
  static final int LIFETIME = 4;

  /** The finite difference along a direction. A shorter one would measure rounding errors. */
  private static final double DIFFERENCE = 0.02;

  /**
   * The curvature is at least this share of what it would be if the other terms could not
   * compensate for a change.
   */
  private static final double LEAST_SHARE = 1e-4;

  /** This share of the energy, about its rounding error, is added to every curvature. */
  private static final double LEAST_DAMPING = 1e-13;

  /**
   * One term's share of the metric.
   *
   * @param inverseCurvature [parameter][parameter]
   * @param inDirections writes a change of the parameters as a sum of the term's directions
   */
  record Block(double[][] inverseCurvature, DecompositionSolver inDirections) {}

  static boolean pays(int rank, BasisFunctions functions) {
    return rank >= LEAST_TERMS_PER_PARAMETER * functions.parameters();
  }

  /**
   * Returns the metric at some terms.
   *
   * @param measure applies {@link OutsideSpan} to the terms followed by their variants
   */
  static SpanMetric of(
      BasisFunctions functions,
      List<double[]> terms,
      Solution solution,
      Function<List<double[]>, List<OutsideSpan.Products>> measure,
      double energyScale) {
    List<double[][]> directions = terms.stream().map(functions::directions).toList();
    List<double[]> withVariants = new ArrayList<>(terms);
    for (int t = 0; t < terms.size(); t++) {
      for (double[] direction : directions.get(t)) {
        double[] variant = terms.get(t).clone();
        Matrices.addScaled(variant, DIFFERENCE, direction);
        withVariants.add(variant);
      }
    }
    List<OutsideSpan.Products> products = measure.apply(withVariants);
    List<Matrices.Spectrum> curvatures =
        IntStream.range(0, terms.size())
            .mapToObj(t -> curvature(products.get(t), solution.squaredCoefficient(t), energyScale))
            .toList();
    double median =
        new Median()
            .evaluate(
                curvatures.stream()
                    .flatMapToDouble(curvature -> Arrays.stream(curvature.values()))
                    .map(Math::abs)
                    .toArray());
    // Undamped, terms of little weight would take the longest steps, and hold the others back.
    double damping = median + LEAST_DAMPING * energyScale;
    return new SpanMetric(
        IntStream.range(0, terms.size())
            .mapToObj(t -> block(directions.get(t), curvatures.get(t), damping))
            .toList());
  }

  private static Matrices.Spectrum curvature(
      OutsideSpan.Products products, double weight, double energyScale) {
    int size = products.outsideSpan().length;
    double scale = weight / (DIFFERENCE * DIFFERENCE);
    double[][] curvature =
        Matrices.of(
            size,
            size,
            (k, l) ->
                scale
                    * (products.outsideSpan()[k][l] + LEAST_SHARE * products.outsideTerm()[k][l]));
    // A variant may lie where the integrals are not finite. Its term then takes short steps.
    boolean isFinite =
        Arrays.stream(curvature).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    return Matrices.spectrum(
        isFinite ? curvature : Matrices.of(size, size, (k, l) -> k == l ? energyScale : 0));
  }

  private static Block block(double[][] directions, Matrices.Spectrum curvature, double damping) {
    int size = directions.length;
    double[][] inverse = new double[size][size];
    for (int k = 0; k < size; k++) {
      // Rounding can leave a small curvature negative.
      inverse[k][k] = 1 / (Math.abs(curvature.values()[k]) + damping);
    }
    return new Block(
        Matrices.transform(
            Matrices.transpose(Matrices.multiply(curvature.vectors(), directions)), inverse),
        new QRDecomposition(MatrixUtils.createRealMatrix(directions).transpose()).getSolver());
  }

  @Override
  public double[] precondition(double[] gradient) {
    return IntStream.range(0, blocks.size())
        .mapToObj(t -> Matrices.combine(ofTerm(gradient, t), blocks.get(t).inverseCurvature))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public double length(double[] step) {
    return IntStream.range(0, blocks.size())
            .mapToDouble(
                t ->
                    blocks
                        .get(t)
                        .inDirections
                        .solve(new ArrayRealVector(ofTerm(step, t), false))
                        .getLInfNorm())
            .max()
            .orElseThrow()
        / TermMetric.LONGEST_STEP;
  }

  private double[] ofTerm(double[] vector, int term) {
    int size = vector.length / blocks.size();
    return Arrays.copyOfRange(vector, term * size, (term + 1) * size);
  }
}
