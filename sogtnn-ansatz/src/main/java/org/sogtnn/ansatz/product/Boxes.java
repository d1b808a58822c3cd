package org.sogtnn.ansatz.product;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sogtnn.ansatz.cusp.CuspFactor;
import org.sogtnn.ansatz.cusp.CuspIntegrals;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.DifferentiableAxis;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/**
 * The boxes that one problem's networks may use: the first, and wider ones if the state needs them.
 */
final class Boxes {
  /**
   * Each widening multiplies the margin by this, which cuts the tail at the wall by many decades.
   */
  private static final double WIDENING = 1.6;

  /**
   * A state that still reaches the wall at four times the expected distance is probably not bound.
   */
  private static final int MOST_WIDENINGS = 3;

  /** Each refinement of an axis multiplies its functions by about this. */
  private static final double REFINEMENT = 4.0 / 3;

  /** At a kink, the basis's error falls as this power of its size. */
  private static final double KINK_POWER = 5;

  /** Refinement ends at this many nodes, whose cube the pair potential's matrix costs. */
  private static final int MOST_NODES = 260;

  private final Options options;
  private final Problem problem;
  private final Scales scales;
  private final Separation separation;
  private final Coarsening coarsening;
  private final boolean linear;
  private final Optional<CuspFactor> cusp;
  private final Map<Grid, AxisOperators> operators = new HashMap<>();
  private final Map<Box, Discretisation> built = new HashMap<>();
  private @Nullable Representation first;

  /** What fixes a grid. */
  private record Grid(int widenings, int coarsenings, int refinements) {}

  private record Box(Representation representation, int refinements) {}

  Boxes(Options options, Problem problem, Scales scales, Separation separation) {
    this.options = options;
    this.problem = problem;
    this.scales = scales;
    this.separation = separation;
    coarsening = new Coarsening(problem, scales, options.text("growth").equals("staged"));
    linear = ProductOptions.areLinear(options, problem);
    cusp = CuspOption.wanted(options, problem, scales, separation);
  }

  /** Returns whether a cusp factor is wanted. Unlike {@link #first}, this builds no grid. */
  boolean wantsCusp() {
    return cusp.isPresent();
  }

  /** Returns the representation that a new trial function starts with. */
  Representation first() {
    if (first == null) {
      first =
          new Representation(0, coarsening.first(), 0, linear, cusp.filter(this::fits).isPresent());
    }
    return first;
  }

  private boolean fits(CuspFactor factor) {
    AxisOperators coarsest = operators(new Grid(0, coarsening.first(), 0));
    return CuspOption.allows(options, CuspIntegrals.obstacle(problem, coarsest, factor));
  }

  Coarsening coarsening() {
    return coarsening;
  }

  boolean mayWiden(Representation present) {
    return options.isAuto("box")
        && Double.isInfinite(scales.barrier())
        && present.widenings() < MOST_WIDENINGS;
  }

  /** Returns the representation here of a function that comes from another problem's boxes. */
  Representation carried(Representation from) {
    return from.coarsened(0)
        .refined(from.refinements() > 0 && mayRefine() ? from.refinements() : 0);
  }

  /** Returns whether the job has left the size of the basis open, so that it may be enlarged. */
  boolean mayRefine() {
    Axis.Request span =
        CartesianCoordinates.requests(problem, scales, plan(new Grid(0, 0, 0))).get(0);
    var rougher =
        new Axis.Request(
            span.lower(),
            span.upper(),
            span.foci(),
            span.tolerance(),
            span.excitation() + MOST_NODES);
    return problem.nodes(rougher) > problem.nodes(span)
        && problem.axes(span) instanceof DifferentiableAxis;
  }

  /** Returns a basis that should lower the error by some factor, as far as that is affordable. */
  Representation refinedBy(Representation present, double factor) {
    double nodes = get(present).space().axes().get(0).nodes();
    double affordable = Math.floor(Math.log(MOST_NODES / nodes) / Math.log(REFINEMENT));
    double needed = Math.ceil(Math.log(factor) / Math.log(REFINEMENT) / KINK_POWER);
    return present.refined(present.refinements() + (int) Math.max(0, Math.min(affordable, needed)));
  }

  /** Returns a representation's box, which is built on first use. */
  Discretisation get(Representation representation) {
    return refined(representation, 0);
  }

  /** Returns the box with more nodes for the same basis, as a cusp factor's integrands need. */
  Discretisation refined(Representation representation, int refinements) {
    return built.computeIfAbsent(new Box(representation, refinements), this::build);
  }

  private Discretisation build(Box box) {
    Representation wanted = box.representation;
    var grid =
        new Grid(wanted.widenings(), wanted.coarsenings(), wanted.refinements() + box.refinements);
    Optional<CuspFactor> factor =
        wanted.cusp() ? Optional.of(CuspFactor.of(problem, scales)) : Optional.empty();
    return new Discretisation(
        problem, operators(grid), plan(grid), options, wanted.linear(), factor);
  }

  private AxisOperators operators(Grid grid) {
    return operators.computeIfAbsent(grid, key -> separation.operators(plan(key)));
  }

  /** Returns the memory of the first box, without building it. */
  MemoryEstimate memory(Exchange exchange, int operations) {
    List<Integer> nodes =
        CartesianCoordinates.requests(problem, scales, plan(new Grid(0, 0, 0))).stream()
            .distinct()
            .map(problem::nodes)
            .toList();
    int most = Collections.max(nodes);
    return new MemoryEstimate(
        problem,
        exchange,
        operations,
        most,
        nodes.size(),
        linear ? 0 : Discretisation.width(options, most / 2),
        separation.kernels(),
        options.text("kernels").equals("direct"),
        cusp.isPresent());
  }

  private GridPlan plan(Grid grid) {
    return new GridPlan(
        margins(grid.widenings), coarsening.tolerance(grid.coarsenings), grid.refinements);
  }

  private double[] margins(int widenings) {
    return IntStream.range(0, problem.system().dimensions())
        .mapToDouble(
            a ->
                options.number(
                    "box",
                    scales.margin(a, problem.goal().tolerance()) * Math.pow(WIDENING, widenings)))
        .toArray();
  }
}
