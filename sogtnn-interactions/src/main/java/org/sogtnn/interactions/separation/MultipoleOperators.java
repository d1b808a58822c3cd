package org.sogtnn.interactions.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.Angles;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.Coordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Operator.Coupling;
import org.sogtnn.core.space.Operator.Multiplier;
import org.sogtnn.core.space.SphericalCoordinates;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The operators in spherical coordinates, where each multipole is a sum of products: P_l(cos γ) =
 * Σ_m (2 - δ_m0) P_l^m(θ₁) P_l^m(θ₂) cos m(φ₁ - φ₂), with normalised P_l^m. Orbitals up to l = L
 * feel no multipole beyond 2L, so that order is exact.
 */
final class MultipoleOperators implements AxisOperators {
  /** Each radial kernel's truncation may use this share of the tolerance, as about ten add up. */
  private static final double SVD_SHARE = 0.1;

  /**
   * A loosened operator keeps the densities' modes down to this share of its tolerance. Repulsion
   * in a mode that is dropped costs nothing, and training would find it: orbitals that correlate a
   * core are narrow shells, whose densities are far rougher than the ground configuration's.
   */
  private static final double MODE_SHARE = 0.01;

  /** Multipoles up to this one lift an s electron to any orbital of the default basis. */
  private static final int LEAST_ORDER = 5;

  private final Problem problem;
  private final Scales scales;
  private final Expansion.Multipoles multipoles;
  private final SphericalCoordinates coordinates;
  private final Angles angles;

  MultipoleOperators(
      Problem problem, Scales scales, Expansion.Multipoles multipoles, GridPlan plan) {
    this.problem = problem;
    this.scales = scales;
    this.multipoles = multipoles;
    coordinates = new SphericalCoordinates(problem, scales, (multipoles.order() + 1) / 2, plan);
    angles = coordinates.angles();
  }

  /** Returns whether an operator is spherical about the origin, apart from a uniform field. */
  static boolean takes(Form form, Problem problem) {
    if (form instanceof Form.Central central) {
      return central.strengths().keySet().stream().allMatch(centre -> centre.length() == 0);
    }
    if (form instanceof Form.Pair pair) {
      return pair.potential() instanceof Distance || pair.potential().equals(problem.potential());
    }
    if (form instanceof Form.Polynomial polynomial) {
      return IntStream.range(0, 3)
          .allMatch(
              a ->
                  polynomial.coefficients()[a].length <= 3
                      && polynomial.coefficient(a, 2) == polynomial.coefficient(0, 2));
    }
    return form instanceof Form.Kinetic;
  }

  @Override
  public Coordinates coordinates() {
    return coordinates;
  }

  @Override
  public Operator of(Form form, Precision precision, boolean compressed) {
    if (!takes(form, problem)) {
      throw form.refusal("A sum of multipoles");
    }
    if (form instanceof Form.Central central) {
      double strength = central.strengths().values().stream().mapToDouble(q -> q).sum();
      return Operator.ofMultipliers(
          List.of(product(r -> strength * central.potential().at(r), x -> 1, x -> 1)));
    }
    if (form instanceof Form.Pair pair) {
      Expansion.Radial radial =
          pair.potential() instanceof Distance ? Distance::multipole : multipoles.radial();
      int order = order(precision);
      List<double[][]> matrices =
          problem
              .workers()
              .map(
                  order + 1,
                  l ->
                      coordinates
                          .rule()
                          .kernel((r1, r2) -> radial.at(l, r1, r2), Double.POSITIVE_INFINITY));
      return pairs(matrices, compressed ? precision.tolerance() : 0);
    }
    return form instanceof Form.Polynomial polynomial
        ? polynomial(polynomial)
        : coordinates.kinetic();
  }

  /**
   * Returns the highest multipole to use. Those beyond the orbitals' own l couple only the small
   * terms that describe correlation, so a loosened operator keeps about one for each digit.
   */
  private int order(Precision precision) {
    if (precision.isFinal()) {
      return 2 * angles.highest();
    }
    boolean loosened = precision.tolerance() > problem.goal().tolerance();
    int digits = (int) Math.round(-Math.log10(precision.tolerance()));
    return loosened
        ? Math.min(multipoles.order(), Math.max(digits, LEAST_ORDER))
        : multipoles.order();
  }

  /** Takes a polynomial whose part of even degree depends on r alone. */
  private Operator polynomial(Form.Polynomial polynomial) {
    double constant = IntStream.range(0, 3).mapToDouble(a -> polynomial.coefficient(a, 0)).sum();
    List<Multiplier> products = new ArrayList<>();
    products.add(product(r -> constant + polynomial.coefficient(0, 2) * r * r, x -> 1, x -> 1));
    List<DoubleUnaryOperator> ofAzimuth = List.of(Math::cos, Math::sin, x -> 1);
    for (int a = 0; a < 3; a++) {
      double slope = polynomial.coefficient(a, 1);
      if (slope != 0) {
        products.add(product(r -> slope * r, a == 2 ? Math::sin : Math::cos, ofAzimuth.get(a)));
      }
    }
    return Operator.ofMultipliers(products);
  }

  private Multiplier product(
      DoubleUnaryOperator ofRadius, DoubleUnaryOperator ofLatitude, DoubleUnaryOperator ofAzimuth) {
    return new Multiplier(
        1,
        List.of(
            coordinates.rule().multiplier(ofRadius, 0, Double.POSITIVE_INFINITY),
            angles.polar().row(ofLatitude),
            angles.azimuth().row(ofAzimuth)));
  }

  /**
   * The operator r₁³ δ³(r₁₂) follows from δ³(r₁₂) = δ(r₁ - r₂) / r² Σ_l (2l + 1) P_l(cos γ) / 4π.
   */
  @Override
  public Map<String, Double> truncationErrors(ToDoubleFunction<Operator> mean) {
    if (problem.hamiltonian().forms(Form.Pair.class).isEmpty()) {
      return Map.of();
    }
    double[][] contact = coordinates.rule().contact();
    double[] radii = coordinates.rule().grid().nodes();
    List<double[][]> matrices =
        IntStream.rangeClosed(0, 2 * angles.highest())
            .mapToObj(
                l ->
                    Matrices.of(
                        radii.length,
                        radii.length,
                        (i, j) ->
                            (2 * l + 1)
                                / (4 * Math.PI)
                                * Math.sqrt(radii[i] * radii[j])
                                * contact[i][j]))
            .toList();
    return Map.of(
        "angular_momentum",
        PartialWaveTail.energy(
            problem.system(), angles.highest(), mean.applyAsDouble(pairs(matrices, 0))));
  }

  /**
   * Returns how closely the densities' modes are kept. At the job's tolerance or under it this must
   * not change, since a checkpoint's coefficients are solved for with that operator.
   */
  private double modeTolerance(double truncation) {
    return Math.min(truncation, Math.max(MODE_SHARE * truncation, problem.goal().tolerance()));
  }

  /** Takes the radial kernel [node][node] of each l. A truncation of zero keeps them whole. */
  private Operator pairs(List<double[][]> matrices, double truncation) {
    int order = matrices.size() - 1;
    double[] thresholds = new double[order + 1];
    Arrays.setAll(
        thresholds,
        l -> SVD_SHARE * truncation * scales.energy() * (2 * l + 1) / problem.system().electrons());
    AxisBasis radius = coordinates.axes().get(SphericalCoordinates.RADIUS);
    Kernels radial =
        truncation == 0
            ? Kernels.direct(radius, matrices)
            : new Truncation(
                    radius,
                    coordinates.request().tolerance(),
                    modeTolerance(truncation),
                    problem.workers())
                .factor(matrices, thresholds);
    List<Coupling> couplings = new ArrayList<>();
    List<double[][]> polar = new ArrayList<>();
    List<double[][]> azimuthal = new ArrayList<>();
    for (int m : IntStream.rangeClosed(0, order).toArray()) {
      azimuthal.add(
          new double[][] {
            angles.azimuth().row(x -> Math.cos(m * x)), angles.azimuth().row(x -> Math.sin(m * x))
          });
      for (int l : IntStream.rangeClosed(m, order).toArray()) {
        couplings.add(new Coupling(m == 0 ? 1 : 2, new int[] {l, polar.size(), m}));
        polar.add(new double[][] {angles.polar().row(x -> Angles.legendre(l, m, x))});
      }
    }
    return Operator.ofCouplings(
        couplings,
        List.of(
            radial,
            Kernels.ofRows(angles.polar(), polar),
            Kernels.ofRows(angles.azimuth(), azimuthal)));
  }
}
