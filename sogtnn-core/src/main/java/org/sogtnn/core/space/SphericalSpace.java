package org.sogtnn.core.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.Operator.Coupling;
import org.sogtnn.core.space.Operator.Multiplier;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Hamiltonian;

/**
 * Radius, latitude and azimuth about one centre, in which multipoles are products: P_l(cos γ) = Σ_m
 * (2 - δ_m0) P_l^m(θ₁) P_l^m(θ₂) cos m(φ₁ - φ₂), with normalised P_l^m. The radial factor is r
 * times the orbital's. Orbitals up to l = L feel no multipole beyond 2L, so that order is exact.
 */
public final class SphericalSpace implements Space {
  private static final int RADIUS = 0;
  private static final int POLAR = 1;
  private static final int AZIMUTH = 2;

  /** A guess is turned by about this many radians, so that no symmetry holds it on a saddle. */
  private static final double PHASE_SCATTER = 0.2;

  private final Problem problem;
  private final Scales scales;
  private final Expansion.Multipoles multipoles;
  private final Axis axis;
  private final Angles angles;
  private final List<AxisBasis> lines;
  private final double wall;
  private final double basisTolerance;

  /** Lays out a sphere of the given radius. */
  public SphericalSpace(
      Problem problem, Scales scales, Expansion.Multipoles multipoles, double wall) {
    this.problem = problem;
    this.scales = scales;
    this.multipoles = multipoles;
    this.wall = wall;
    Axis.Request whole =
        CartesianSpace.requests(problem, scales, new double[] {wall, wall, wall}).get(0);
    axis =
        problem.axes(
            new Axis.Request(0, wall, whole.foci(), whole.tolerance(), whole.excitation() + 2));
    basisTolerance = whole.tolerance();
    angles = new Angles((multipoles.order() + 1) / 2);
    AxisBasis radial =
        AxisBasis.of(axis.grid(), axis::basis, axis.kinetic(), axis.matrix(r -> 1 / (r * r)));
    lines = List.of(radial, angles.polar(), angles.azimuth());
  }

  /** Refuses a system that has no single centre. */
  public static void requireSpherical(QuantumSystem system) {
    if (system.nuclei().stream().anyMatch(nucleus -> nucleus.position().length() > 0)
        || system.trap().stream().distinct().count() > 1) {
      throw new InputException(
          "Spherical harmonics expand about one centre, so they serve atoms and isotropic traps,"
              + " not molecules. Use a Gaussian interaction, such as sog.");
    }
  }

  @Override
  public List<AxisBasis> axes() {
    return lines;
  }

  @Override
  public Hamiltonian training(double tolerance, boolean compressed) {
    return hamiltonian(pairs(multipoles.radial(), multipoles.order(), compressed ? tolerance : 0));
  }

  @Override
  public Hamiltonian tight() {
    return hamiltonian(pairs(multipoles.radial(), 2 * angles.highest(), 0));
  }

  private Hamiltonian hamiltonian(Operator repulsion) {
    int none = Operator.IDENTITY;
    // -½∇² = T_r + T_θ / r² + T_φ / (r² sin²θ); matrix 0 is a line's stiffness, 1 its multiplier.
    var kinetic =
        Operator.ofDerivatives(
            List.of(new int[] {0, none, none}, new int[] {1, 0, none}, new int[] {1, 1, 0}));
    QuantumSystem system = problem.system();
    int charge = system.charge() + system.electrons();
    double frequency = system.trap().isEmpty() ? 0 : system.trap().get(0);
    Operator nuclear = radial(r -> -charge * problem.potential().at(r));
    return new Hamiltonian(
        List.of(kinetic, nuclear, repulsion, radial(r -> 0.5 * Math.pow(frequency * r, 2))),
        Optional.empty());
  }

  @Override
  public Moments moments() {
    Expansion.Radial separation =
        (l, r1, r2) -> {
          double ratio = Math.min(r1, r2) / Math.max(r1, r2);
          return Math.max(r1, r2)
              * FastMath.pow(ratio, l)
              * (ratio * ratio / (2 * l + 3) - 1.0 / (2 * l - 1));
        };
    return new Moments(
        radial(r -> r),
        radial(r -> r * r),
        pairs(separation, 2 * angles.highest(), 0),
        List.of(
            coordinate(Math::cos, Math::cos),
            coordinate(Math::cos, Math::sin),
            coordinate(Math::sin, x -> 1)),
        0);
  }

  @Override
  public Operator edge() {
    return Operator.ofMultipliers(
        List.of(
            Operator.along(
                lines, RADIUS, lines.get(RADIUS).row(r -> r > (1 - EDGE) * wall ? 1 : 0))));
  }

  private double[] radialRow(DoubleUnaryOperator function) {
    return axis.multiplier(function, 0, Double.POSITIVE_INFINITY);
  }

  private Operator radial(DoubleUnaryOperator function) {
    return Operator.ofMultipliers(List.of(Operator.along(lines, RADIUS, radialRow(function))));
  }

  private Operator coordinate(DoubleUnaryOperator ofLatitude, DoubleUnaryOperator ofAzimuth) {
    return Operator.ofMultipliers(
        List.of(
            new Multiplier(
                1,
                List.of(
                    radialRow(r -> r),
                    angles.polar().row(ofLatitude),
                    angles.azimuth().row(ofAzimuth)))));
  }

  /** The operator follows from δ³(r₁₂) = δ(r₁ - r₂) / r² Σ_l (2l + 1) P_l(cos γ) / 4π. */
  @Override
  public Optional<PartialWaveTail> partialWaveTail() {
    if (problem.system().electrons() == 1) {
      return Optional.empty();
    }
    double[][] contact = axis.contact();
    double[] radii = axis.grid().nodes();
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
    return Optional.of(new PartialWaveTail(angles.highest(), pairs(matrices, 0)));
  }

  private Operator pairs(Expansion.Radial radial, int order, double truncation) {
    if (problem.system().electrons() == 1) {
      return Operator.zero();
    }
    return pairs(
        problem
            .workers()
            .map(
                order + 1,
                l -> axis.kernel((r1, r2) -> radial.at(l, r1, r2), Double.POSITIVE_INFINITY)),
        truncation);
  }

  /** Takes the radial kernel of each l. A truncation of zero keeps them whole. */
  private Operator pairs(List<double[][]> matrices, double truncation) {
    int order = matrices.size() - 1;
    double[] thresholds = new double[order + 1];
    Arrays.setAll(
        thresholds,
        l -> 0.1 * truncation * scales.energy() * (2 * l + 1) / problem.system().electrons());
    Kernels radialKernels =
        truncation == 0
            ? Kernels.direct(lines.get(RADIUS), matrices)
            : new Truncation(lines.get(RADIUS), basisTolerance, truncation, problem.workers())
                .factor(matrices, thresholds);
    List<Coupling> couplings = new ArrayList<>();
    List<double[][]> polar = new ArrayList<>();
    List<double[][]> azimuthal = new ArrayList<>();
    for (int k = 0; k <= order; k++) {
      int m = k;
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
            radialKernels,
            Kernels.ofRows(angles.polar(), polar),
            Kernels.ofRows(angles.azimuth(), azimuthal)));
  }

  /** The parity along x follows from the orders; see {@link #admits}. */
  @Override
  public List<Operation> projector(Sector sector) {
    return Sector.of("-" + sector.parities().charAt(2) + sector.parities().charAt(1)).projector();
  }

  /** Mirroring x and y together turns by π about z, which brings the sign (-1)^Σm. */
  @Override
  public boolean admits(List<Orbital> term, Sector sector) {
    boolean even = term.stream().mapToInt(Orbital::order).sum() % 2 == 0;
    return !sector.mirrors(0)
        || even == (sector.parities().charAt(0) == sector.parities().charAt(1));
  }

  @Override
  public double[] confine(int line, int order, double[] factor) {
    return line == RADIUS ? factor : angles.confine(line == POLAR, order, factor);
  }

  /** The harmonic of order m = p_x + p_y has the monomial's parities, as a sine if p_y is odd. */
  @Override
  public Orbital guess(OrbitalGuess shape, RandomGenerator random) {
    int l = Math.min(shape.degree(), angles.highest());
    int m = Math.min(l, shape.powers()[0] + shape.powers()[1]);
    double phase = shape.powers()[1] % 2 * Math.PI / 2 + PHASE_SCATTER * random.nextGaussian();
    double decay = (l + 1) / shape.radius() * Math.exp(0.3 * random.nextGaussian());
    double[] radial = lines.get(RADIUS).fit(r -> Math.pow(r, l + 1) * Math.exp(-decay * r));
    return new Orbital(List.of(radial, angles.harmonic(l, m), angles.wave(m, phase)), m);
  }

  /** Confines each radial factor to a shell, and may give all orbitals one new angular part. */
  @Override
  public List<Orbital> vary(List<Orbital> orbitals, RandomGenerator random) {
    boolean turn = orbitals.size() == 2 && random.nextDouble() < 0.8;
    int l = random.nextInt(angles.highest() + 1);
    int m = random.nextInt(l + 1);
    double[] polar = angles.harmonic(l, m).clone();
    if (l < angles.highest()) {
      Matrices.addScaled(polar, random.nextGaussian(), angles.harmonic(l + 1, m));
    }
    double[] wave = angles.wave(m, Math.PI / 4 / Math.max(1, random.nextInt(3)));
    double offset = 0.7 * random.nextGaussian();
    double narrowing = 0.5 * Math.exp(1.2 * random.nextGaussian());
    int nodes = random.nextInt(2);
    AxisBasis line = lines.get(RADIUS);
    List<Orbital> varied = new ArrayList<>();
    for (Orbital orbital : orbitals) {
      double[] factor = orbital.factors().get(RADIUS);
      double shell = line.mean(factor, Math::log) + offset;
      double[] radial =
          line.times(
              factor,
              r ->
                  Math.pow(r - Math.exp(shell), nodes)
                      * Math.exp(-narrowing * Math.pow(Math.log(r) - shell, 2)));
      varied.add(
          turn
              ? new Orbital(List.of(radial, Matrices.unit(polar), wave), m)
              : new Orbital(
                  List.of(radial, orbital.factors().get(POLAR), orbital.factors().get(AZIMUTH)),
                  orbital.order()));
    }
    return varied;
  }

  @Override
  public double[] coordinates(Point point) {
    return new double[] {
      Math.max(point.length(), 1e-7 * scales.innerRadius()),
      Math.atan2(point.z(), Math.hypot(point.x(), point.y())),
      Math.atan2(point.y(), point.x())
    };
  }

  @Override
  public double jacobian(double[] coordinates) {
    return 1 / coordinates[RADIUS];
  }
}
