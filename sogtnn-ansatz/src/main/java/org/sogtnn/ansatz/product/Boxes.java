package org.sogtnn.ansatz.product;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.spin.Exchange;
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

  /** A state that fills four times its expected margin is probably not bound. */
  private static final int MOST_WIDENINGS = 3;

  private final Options options;
  private final Problem problem;
  private final Scales scales;
  private final Separation separation;
  private final Coarsening coarsening;
  private final Representation first;
  private final Map<Representation, Discretisation> built = new HashMap<>();

  Boxes(Options options, Problem problem, Scales scales, Separation separation) {
    this.options = options;
    this.problem = problem;
    this.scales = scales;
    this.separation = separation;
    coarsening = new Coarsening(problem, scales, options.text("growth").equals("staged"));
    first = new Representation(0, coarsening.first(), ProductOptions.areLinear(options, problem));
  }

  /** Returns the representation that a new trial function starts with. */
  Representation first() {
    return first;
  }

  Coarsening coarsening() {
    return coarsening;
  }

  boolean mayWiden(Representation present) {
    return options.isAuto("box") && present.widenings() < MOST_WIDENINGS;
  }

  /** Returns a representation's box, which is built on first use. */
  Discretisation get(Representation representation) {
    return built.computeIfAbsent(
        representation, key -> new Discretisation(problem, separation, plan(key), options, key));
  }

  /** Returns the memory of the first box, without building it. */
  MemoryEstimate memory(Exchange exchange, int operations) {
    List<Integer> nodes =
        CartesianCoordinates.requests(problem, scales, plan(first.coarsened(0))).stream()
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
        first.linear() ? 0 : Discretisation.width(options, most / 2),
        separation.kernels(),
        options.text("kernels").equals("direct"));
  }

  private GridPlan plan(Representation representation) {
    return new GridPlan(
        margins(representation.widenings()), coarsening.tolerance(representation.coarsenings()));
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
