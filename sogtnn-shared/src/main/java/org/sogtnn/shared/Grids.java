package org.sogtnn.shared;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.shared.grid.GridOperators;
import org.sogtnn.shared.orbital.GridHamiltonian;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The ladder of grids for one problem, each of which is built on first use. How a grid follows from
 * its size is part of the checkpoint format.
 */
final class Grids {
  /** Each level divides the grid's tolerance by this, and its error by about the next number. */
  private static final double TOLERANCE_RATIO = 4;

  static final double ERROR_RATIO = 6;

  private static final double FIRST_TOLERANCE = 1e-4;

  /** Beyond this level the box and the stretch stay, and each level adds a third more functions. */
  private static final int LAST_STRETCH = 10;

  private static final int LAST_LEVEL = LAST_STRETCH + 5;

  /** The first level for one, two and three dimensions, where a step takes milliseconds. */
  private static final int[] FIRST_LEVELS = {4, 2, 0};

  /** Each widening multiplies the margin by this, which cuts the tail at the wall by decades. */
  private static final double WIDENING = 1.6;

  /** A state that fills four times its expected margin is probably not bound. */
  private static final int MOST_WIDENINGS = 3;

  /** A box is too small if more than this many tolerances of an electron lie near its wall. */
  private static final double EDGE_TOLERANCES = 10;

  /** A density near the wall under this is the basis's own ripple, which no wider box removes. */
  private static final double EDGE_FLOOR = 1e-8;

  /** How many times the waves have a third more functions than the orbitals, in training. */
  static final int TRAINING_WAVES = 1;

  /** The same for the final evaluation. It is checked against waves that are finer still. */
  static final int TIGHT_WAVES = 2;

  private record Key(GridSize size, int refinements) {}

  private final Problem problem;
  private final Scales scales;
  private final Separation separation;
  private final Sector mirrors;
  private final Map<Key, GridOperators> operators = new HashMap<>();
  private final Map<Key, GridHamiltonian> hamiltonians = new HashMap<>();

  /** Takes any sector that has the mirrors to be used. */
  Grids(Problem problem, Scales scales, Sector mirrors) {
    this.problem = problem;
    this.scales = scales;
    this.mirrors = mirrors;
    separation = Separation.of(problem, scales);
    if (!separation.coordinates().equals("cartesian")) {
      throw new InputException(
          "'shared' works on Cartesian axes, so it cannot use this interaction's "
              + separation.coordinates()
              + " coordinates. Use a Gaussian interaction, such as sog.");
    }
  }

  GridSize first() {
    return new GridSize(FIRST_LEVELS[problem.system().dimensions() - 1], 0);
  }

  /** Returns a size that is some levels finer, as far as that adds any functions. */
  GridSize finer(GridSize size, int levels) {
    var finer = new GridSize(Math.min(LAST_LEVEL, size.level() + levels), size.widenings());
    // A quadrature's options may fix the number of functions.
    var far = new GridSize(Math.min(LAST_STRETCH, size.level() + 3), size.widenings());
    return size.level() < LAST_STRETCH - 3 && points(far) == points(size) ? size : finer;
  }

  /** Returns whether this many electrons near the wall call for a larger box. */
  boolean isTooSmall(GridSize size, double edge) {
    return edge > Math.max(EDGE_FLOOR, EDGE_TOLERANCES * plan(size, 0).tolerance());
  }

  /** Returns the size with a wider box, unless that would not help. */
  GridSize wider(GridSize size) {
    boolean helps = Double.isInfinite(scales.barrier()) && size.widenings() < MOST_WIDENINGS;
    return new GridSize(size.level(), size.widenings() + (helps ? 1 : 0));
  }

  private GridPlan plan(GridSize size, int refinements) {
    double tolerance =
        FIRST_TOLERANCE / Math.pow(TOLERANCE_RATIO, Math.min(size.level(), LAST_STRETCH));
    return new GridPlan(
        IntStream.range(0, problem.system().dimensions())
            .mapToDouble(a -> scales.margin(a, tolerance) * Math.pow(WIDENING, size.widenings()))
            .toArray(),
        tolerance,
        refinements + Math.max(0, size.level() - LAST_STRETCH));
  }

  /** Returns about how many nodes a grid keeps, without building it. */
  double points(GridSize size) {
    GridPlan plan = plan(size, 0);
    return CartesianCoordinates.requests(problem, scales, plan).stream()
            .mapToDouble(request -> problem.nodes(request) * Math.pow(4.0 / 3, plan.refinements()))
            .reduce(1, (a, b) -> a * b)
        / parities();
  }

  /** Returns about how many basis functions a grid has. */
  double functions(GridSize size) {
    return points(size) * parities() / (1 << problem.system().dimensions());
  }

  /** Returns the number of parities that an orbital can have. */
  int parities() {
    return 1 << IntStream.range(0, problem.system().dimensions()).filter(mirrors::mirrors).count();
  }

  /** Returns a grid whose basis has been enlarged by a third, some number of times. */
  GridOperators operators(GridSize size, int refinements) {
    return operators.computeIfAbsent(
        new Key(size, refinements),
        key -> new GridOperators(problem, separation, plan(size, refinements), mirrors));
  }

  /** Returns the Hamiltonian for training. */
  GridHamiltonian training(GridSize size) {
    return hamiltonian(size, 0);
  }

  /** Returns the same operator, for orbitals that have a third more functions on each axis. */
  GridHamiltonian refined(GridSize size) {
    return hamiltonian(size, 1);
  }

  private GridHamiltonian hamiltonian(GridSize size, int refinements) {
    return hamiltonians.computeIfAbsent(
        new Key(size, refinements),
        key -> {
          GridOperators own = operators(size, refinements);
          Precision precision = Precision.training(problem, 0);
          return new GridHamiltonian(
              own.grid(),
              inverseMass(),
              own.potential(problem.hamiltonian().forms(), Precision.tight(problem)),
              own.quick(pairs(), precision, TRAINING_WAVES - refinements),
              problem.workers());
        });
  }

  /** Returns the Hamiltonian whose energy is reported. */
  GridHamiltonian tight(GridSize size) {
    return training(size)
        .with(operators(size, 0).quick(pairs(), Precision.tight(problem), TIGHT_WAVES));
  }

  List<Form.Pair> pairs() {
    return problem.hamiltonian().forms(Form.Pair.class);
  }

  double inverseMass() {
    return problem.hamiltonian().forms(Form.Kinetic.class).stream()
        .mapToDouble(kinetic -> kinetic.entry(0, 0))
        .sum();
  }
}
