package org.sogtnn.core.space;

import java.util.List;
import java.util.random.RandomGenerator;
import org.sogtnn.api.Point;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Problem;

/**
 * Radius, latitude and azimuth about one centre. An orbital is the product of its three factors,
 * divided by r.
 */
public final class SphericalCoordinates implements Coordinates {
  /** The index of the radial axis. */
  public static final int RADIUS = 0;

  static final int POLAR = 1;
  static final int AZIMUTH = 2;

  /**
   * A guess is turned by about this many radians. An exactly symmetric one could sit on a saddle
   * point, with no gradient to move it.
   */
  private static final double PHASE_SCATTER = 0.2;

  /** The centre is sampled this many core radii away, since an orbital is its factor over r. */
  private static final double NEAREST = 1e-7;

  private final Scales scales;
  private final Axis.Request request;
  private final Axis rule;
  private final Angles angles;
  private final List<AxisBasis> axes;

  /**
   * Lays out a sphere that reaches the farthest wall of the Cartesian box, for orbitals up to an
   * angular momentum.
   */
  public SphericalCoordinates(Problem problem, Scales scales, int highest, GridPlan plan) {
    this.scales = scales;
    List<Axis.Request> box = CartesianCoordinates.requests(problem, scales, plan);
    Axis.Request whole = box.get(0);
    double radius =
        box.stream().mapToDouble(axis -> Math.max(-axis.lower(), axis.upper())).max().orElseThrow();
    request =
        new Axis.Request(
            0,
            Math.min(radius, scales.barrier()),
            whole.foci(),
            whole.tolerance(),
            whole.excitation() + 2);
    rule = problem.axes(request);
    angles = new Angles(highest);
    AxisBasis radial =
        AxisBasis.of(rule.grid(), rule::basis, rule.kinetic(), rule.matrix(r -> 1 / (r * r)));
    axes = List.of(radial, angles.polar(), angles.azimuth());
  }

  /** Returns the quadrature of the radius. */
  public Axis rule() {
    return rule;
  }

  /** Returns what the radial axis covers. */
  public Axis.Request request() {
    return request;
  }

  /** Returns the two angular axes. */
  public Angles angles() {
    return angles;
  }

  @Override
  public List<AxisBasis> axes() {
    return axes;
  }

  /**
   * It is T_r + T_θ / r² + T_φ / (r² sin²θ). Matrix 0 of an axis is its T, and 1 its multiplier.
   */
  @Override
  public Operator kinetic() {
    int none = Operator.IDENTITY;
    return Operator.ofDerivatives(
        List.of(new int[] {0, none, none}, new int[] {1, 0, none}, new int[] {1, 1, 0}));
  }

  @Override
  public Operator edge() {
    double[] outermost = axes.get(RADIUS).row(r -> r > (1 - EDGE) * request.upper() ? 1 : 0);
    return Operator.ofMultipliers(List.of(Operator.along(axes, RADIUS, outermost)));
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
  public double[] confine(int axis, int order, double[] factor) {
    return axis == RADIUS ? factor : angles.confine(axis == POLAR, order, factor);
  }

  /** The harmonic of order m = p_x + p_y has the monomial's parities, as a sine if p_y is odd. */
  @Override
  public Orbital guess(OrbitalGuess shape, RandomGenerator random) {
    int l = Math.min(shape.degree(), angles.highest());
    int m = Math.min(l, shape.powers()[0] + shape.powers()[1]);
    double phase = shape.powers()[1] % 2 * Math.PI / 2 + PHASE_SCATTER * random.nextGaussian();
    double decay = (l + 1) / shape.radius() * Math.exp(SIZE_SCATTER * random.nextGaussian());
    double[] radial = axes.get(RADIUS).fit(r -> Math.pow(r, l + 1) * Math.exp(-decay * r));
    return new Orbital(List.of(radial, angles.harmonic(l, m), angles.wave(m, phase)), m);
  }

  @Override
  public List<Orbital> vary(List<Orbital> orbitals, RandomGenerator random) {
    return new SphericalVariations(axes.get(RADIUS), angles).of(orbitals, random);
  }

  @Override
  public double[] of(Point point) {
    return new double[] {
      Math.max(point.length(), NEAREST * scales.innerRadius()),
      Math.atan2(point.z(), Math.hypot(point.x(), point.y())),
      Math.atan2(point.y(), point.x())
    };
  }

  @Override
  public double jacobian(double[] coordinates) {
    return 1 / coordinates[RADIUS];
  }
}
