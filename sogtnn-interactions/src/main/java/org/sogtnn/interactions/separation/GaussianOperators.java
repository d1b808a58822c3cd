package org.sogtnn.interactions.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.Point;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.Coordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.PairFunctions;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.DifferentiableAxis;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Expansion.Gaussian;
import org.sogtnn.spi.Expansion.Gaussians;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/** The operators on Cartesian axes, for potentials that are sums of Gaussians. */
final class GaussianOperators implements AxisOperators {
  /** For a mean distance, densities count as smooth below this share of the core's radius. */
  private static final double DISTANCE_RESOLUTION = 0.01;

  /**
   * Without a trap the density has a long, thin tail, so a ladder may end at this share of the
   * margin.
   */
  private static final double WIDEST_WITHOUT_TRAP = 0.5;

  private final Problem problem;
  private final Scales scales;
  private final CartesianCoordinates coordinates;
  private final GridPlan plan;
  private final GaussianRequests requests;
  private final DirectOperators direct;
  private final List<GaussianIntegrals> axes = new ArrayList<>();

  GaussianOperators(Problem problem, Scales scales, GridPlan plan) {
    this.problem = problem;
    this.scales = scales;
    this.plan = plan;
    coordinates = new CartesianCoordinates(problem, scales, plan);
    direct = new DirectOperators(scales, coordinates);
    List<Axis.Request> spans = coordinates.requests();
    requests = new GaussianRequests(problem, scales, spans, plan.tolerance());
    for (int a = 0; a < spans.size(); a++) {
      int same = spans.indexOf(spans.get(a));
      axes.add(
          same < a
              ? axes.get(same)
              : new GaussianIntegrals(
                  coordinates.rule(a), spans.get(a).lower(), spans.get(a).upper()));
    }
  }

  @Override
  public Coordinates coordinates() {
    return coordinates;
  }

  @Override
  public Operator of(Form form, Precision precision, boolean compressed) {
    if (form instanceof Form.Kinetic kinetic) {
      return coordinates.kinetic(kinetic);
    }
    if (form instanceof Form.Central central) {
      return central(central.potential(), central.strengths(), precision).weightedAs(central);
    }
    if (form instanceof Form.CentralSlope slope) {
      return slope(slope, precision).weightedAs(slope.central());
    }
    if (form instanceof Form.Pair pair) {
      return pair.weights().isEmpty()
          ? between(pair.potential(), precision, compressed)
          : weighted(pair, precision, compressed);
    }
    if (form instanceof Form.Along along) {
      return direct.along(along.axis(), along.function());
    }
    if (form instanceof Form.Polynomial polynomial) {
      return Operator.ofMultipliers(
              IntStream.range(0, axes.size())
                  .mapToObj(
                      a ->
                          Operator.along(
                              coordinates.axes(),
                              a,
                              axes.get(a).smooth(x -> polynomial.along(a, x))))
                  .toList())
          .weightedAs(polynomial);
    }
    throw form.refusal("A sum of Gaussians");
  }

  private Operator central(Potential potential, Map<Point, Double> strengths, Precision precision) {
    if (DirectOperators.takes(problem, potential)) {
      return direct.along(0, x -> new Form.Central(potential, strengths).at(Point.of(x)));
    }
    Expansion.Request request = requests.central(precision);
    return new CentralGaussians(axes, request.resolution())
        .operator(gaussians(potential, request), strengths);
  }

  private Operator slope(Form.CentralSlope slope, Precision precision) {
    Potential potential = slope.central().potential();
    if (DirectOperators.takes(problem, potential)) {
      return direct.slope(potential, slope.pushes());
    }
    Expansion.Request request = requests.central(precision);
    return new CentralGaussians(axes, request.resolution())
        .slope(gaussians(potential, request), slope.pushes());
  }

  private Operator between(Potential potential, Precision precision, boolean compressed) {
    if (DirectOperators.takes(problem, potential)
        || (potential instanceof Distance && DirectOperators.areInUse(problem))) {
      return direct.between(potential);
    }
    return pairs(compressed ? precision.tolerance() : 0)
        .operator(gaussians(potential, requests.pair(precision)));
  }

  /** A free system's reference particle acts on the others as a centre at the origin does. */
  private Operator weighted(Form.Pair pair, Precision precision, boolean compressed) {
    int count = problem.system().positions();
    boolean couples =
        IntStream.range(0, count)
            .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> pair.weight(i, j) != 0));
    Operator none = Operator.ofMultipliers(List.of());
    Operator among = couples ? between(pair.potential(), precision, compressed) : none;
    Operator around =
        problem.system().isFree()
            ? central(pair.potential(), Map.of(Point.ORIGIN, 1.0), precision)
            : none;
    return new Operator(
        around.multipliers(),
        List.of(),
        among.couplings(),
        among.kernels(),
        List.of(),
        new Operator.Weights(
            i -> problem.system().isFree() ? pair.weight(i, count) : 0, pair::weight));
  }

  private PairGaussians pairs(double truncation) {
    return new PairGaussians(problem, scales, coordinates, axes, truncation);
  }

  @Override
  public Optional<PairFunctions> pairFunctions() {
    if (!axes.stream().allMatch(axis -> axis.axis() instanceof DifferentiableAxis)) {
      return Optional.empty();
    }
    double[] spreads = new double[axes.size()];
    Arrays.setAll(
        spreads,
        a ->
            Math.max(
                0,
                coordinates.requests().get(a).upper()
                    - coordinates.requests().get(a).lower()
                    - 2 * plan.margins()[a]));
    double spread = MathArrays.safeNorm(spreads);
    double margin = Arrays.stream(plan.margins()).max().orElseThrow();
    double widest =
        spread + margin * (problem.hamiltonian().hasExternalPotential() ? 1 : WIDEST_WITHOUT_TRAP);
    var extent = new GaussianLadder.Extent(axes.size(), spread, margin, widest);
    return Optional.of(new LadderOperators(scales, coordinates, extent, this::pairs));
  }

  @Override
  public Optional<ExpansionError> expansionError(Precision precision) {
    return Optional.of(
        new ExpansionError(
            problem,
            requests.central(precision),
            potential -> DirectOperators.takes(problem, potential)));
  }

  /** Returns a potential's Gaussians, with the contact term as one of zero width. */
  private List<Gaussian> gaussians(Potential potential, Expansion.Request request) {
    Gaussians gaussians =
        potential instanceof Distance
            ? Distance.gaussians(DISTANCE_RESOLUTION * scales.innerRadius(), requests.diagonal())
            : new ExpansionError(problem, request).gaussians(potential);
    Stream<Gaussian> contact =
        gaussians.contact() == 0 ? Stream.empty() : Stream.of(new Gaussian(gaussians.contact(), 0));
    return Stream.concat(contact, gaussians.terms().stream()).toList();
  }
}
