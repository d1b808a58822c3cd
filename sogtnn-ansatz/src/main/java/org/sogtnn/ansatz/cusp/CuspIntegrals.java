package org.sogtnn.ansatz.cusp;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.ansatz.determinant.DeterminantIntegrals;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.determinant.Formula;
import org.sogtnn.ansatz.determinant.Integrals;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.measure.SolvedState;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.space.PairFunctions;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.DifferentiableAxis;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The integrals of two-electron terms that are multiplied by a {@link CuspFactor}. The kinetic term
 * is ½ D |∇Φ|², and the repulsion is the effective one.
 */
public final class CuspIntegrals implements Integrals {
  /**
   * A repulsion whose fit is this many times rougher than Coulomb's has features that it misses.
   */
  private static final double ROUGHEST = 3;

  /**
   * The indices of the functions of r₁₂ that are expanded in the same Gaussians as the weight D.
   */
  private static final int REPULSION = 0;

  private static final int CURVATURE = 1;
  private static final int DISTANCE = 2;

  private final Problem problem;
  private final AxisOperators operators;
  private final boolean compressed;
  private final CuspFactor factor;
  private final PairFunctions functions;
  private final Features features;
  private final Map<Precision, PairFunctions.Operators> pairs = new HashMap<>();
  private final Map<Precision, List<Operator>> hamiltonians = new HashMap<>();

  /**
   * Takes operators without an {@link #obstacle}, and whether training may truncate its kernels.
   */
  public CuspIntegrals(
      Problem problem, AxisOperators operators, boolean compressed, CuspFactor factor) {
    this.problem = problem;
    this.operators = operators;
    this.compressed = compressed;
    this.factor = factor;
    functions = operators.pairFunctions().orElseThrow();
    List<AxisBasis> axes = operators.coordinates().axes();
    features =
        new Features(
            axes,
            problem.engine(),
            a -> List.<double[][]>of(slopes(axes.get(a), functions.rule(a))));
  }

  /**
   * Returns the reason, if any, why a separation's operators cannot be weighted by a cusp factor.
   * It builds no operator.
   */
  public static Optional<String> obstacle(Separation separation) {
    return separation.expandsPairFunctions()
        ? Optional.empty()
        : Optional.of("it needs an interaction in Gaussians, such as sog");
  }

  /** Returns why these operators cannot take the factor, if they cannot. */
  public static Optional<String> obstacle(
      Problem problem, AxisOperators operators, CuspFactor factor) {
    Optional<PairFunctions> functions = operators.pairFunctions();
    if (functions.isEmpty()) {
      return Optional.of("it needs a quadrature that gives slopes, such as mapped");
    }
    Precision precision = Precision.training(problem, 0);
    double smooth = Math.max(1, functions.get().roughness(request(factor.forCoulomb()), precision));
    return functions.get().roughness(request(factor), precision) <= ROUGHEST * smooth
        ? Optional.empty()
        : Optional.of("the repulsion has features too sharp for the factor's Gaussians");
  }

  private static PairFunctions.Request request(CuspFactor factor) {
    return new PairFunctions.Request(
        factor::square,
        List.of(factor::effectiveRepulsion, factor::curvature, r -> r * factor.square(r)),
        factor.distances());
  }

  /** Returns f_m′(x_k) √w_k as [function][node], for an axis whose functions combine the rule's. */
  private static double[][] slopes(AxisBasis axis, DifferentiableAxis rule) {
    double[][] values = atNodes(axis.grid(), rule::basis);
    double[][] slopes = atNodes(axis.grid(), rule::slopes);
    return Matrices.multiply(Matrices.multiply(axis.samples(), values), Matrices.transpose(slopes));
  }

  private static double[][] atNodes(Axis.Grid grid, DoubleFunction<double[]> functions) {
    double[][] samples = new double[grid.nodes().length][];
    Arrays.setAll(
        samples,
        k -> MathArrays.scale(Math.sqrt(grid.weights()[k]), functions.apply(grid.nodes()[k])));
    return samples;
  }

  @Override
  public Features features() {
    return features;
  }

  private PairFunctions.Operators pairs(Precision precision) {
    return pairs.computeIfAbsent(
        precision, key -> functions.operators(request(factor), key, compressed && !key.isFinal()));
  }

  @Override
  public List<Operator> hamiltonian(Precision precision) {
    return hamiltonians.computeIfAbsent(
        precision,
        key ->
            problem.hamiltonian().forms().stream()
                .map(
                    form ->
                        form instanceof Form.Pair
                            ? pairs(key).potentials().get(REPULSION)
                            : operators.of(form, key, false))
                .toList());
  }

  @Override
  public Operator observable(Form form) {
    Precision tight = Precision.tight(problem);
    if (form instanceof Form.Pair pair) {
      if (!(pair.potential() instanceof Distance)) {
        throw form.refusal("A cusp factor");
      }
      return pairs(tight).potentials().get(DISTANCE);
    }
    return operators.of(form, tight, false);
  }

  @Override
  public Optional<Operator> kineticPartOfRepulsion() {
    return Optional.of(pairs(Precision.tight(problem)).potentials().get(CURVATURE));
  }

  @Override
  public double expansionError() {
    return functions.error(request(factor), Precision.tight(problem));
  }

  @Override
  public Elements elements(
      Sector sector, Exchange exchange, Precision precision, List<Formula.Quantity> quantities) {
    // This refuses a parity on an axis whose nodes are not mirror images.
    operators.coordinates().projector(sector);
    Operator weight = pairs(precision).weight();
    return Elements.of(
        () -> CuspFormula.of(features, sector, exchange, weight, quantities), problem.engine());
  }

  @Override
  public SolvedState state(
      Sector sector, Exchange exchange, List<List<Orbital>> terms, double[] alpha) {
    SolvedState smooth =
        new DeterminantIntegrals(problem, operators, false).state(sector, exchange, terms, alpha);
    return new CuspWavefunction(
        factor,
        smooth,
        () -> {
          Operator weight =
              functions.operators(request(factor), Precision.training(problem, 0), false).weight();
          return new DensityGrid(problem, features, functions, sector)
              .add(exchange, weight, features.of(terms), alpha);
        });
  }
}
