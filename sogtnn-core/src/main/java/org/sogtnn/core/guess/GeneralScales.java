package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.core.guess.MeanField.Cloud;
import org.sogtnn.core.guess.Scales.BohrOrbit;
import org.sogtnn.core.measure.Partition;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.core.symmetry.Symmetry;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The scales of any particles in any potentials, from their {@link MeanField} on the {@link Sites}.
 * How grids follow from them is part of the checkpoint format.
 */
final class GeneralScales implements Scales {
  /**
   * An axis whose well is up to this many times as wide as the widest counts as one of the softest.
   */
  private static final double EQUALLY_SOFT = 0.8;

  /** A grid's scale at a smooth well, in widths of the orbit. */
  private static final double WELL_SCALE = 2.5;

  /** Each turn of the potential that no focus resolves counts as this many nodes of the state. */
  private static final int NODES_PER_TURN = 2;

  private final Problem problem;

  /** The potentials that a grid must resolve. */
  private final Landscape actual;

  /**
   * The same with those shells filled that cannot hold the state. The particles are placed in it.
   */
  private final Landscape landscape;

  private final int dimensions;
  private final double[] squeezes;
  private final MeanField field;
  private final List<List<Cloud>> arrangements;
  private final List<Cloud> clouds;

  /** For each particle, its widest cloud in the wanted state. */
  private final List<Cloud> widest = new ArrayList<>();

  private final double innerRadius;

  /** The lengths that have been asked for, by what they are. Each takes a search. */
  private final Map<List<Object>, Double> known = Collections.synchronizedMap(new HashMap<>());

  GeneralScales(Problem problem) {
    this.problem = problem;
    actual = new Landscape(problem, List.of());
    landscape =
        problem.format() > 1 ? new Landscape(problem, new ShellWells(problem).fillings()) : actual;
    dimensions = problem.system().dimensions();
    List<Point> sites = new Sites(landscape, problem.workers()).all();
    double[] widths =
        IntStream.range(0, dimensions).mapToDouble(axis -> wellWidth(sites.get(0), axis)).toArray();
    double softest = Arrays.stream(widths).max().orElseThrow();
    // An oscillator of width w has the frequency 1/2w², and squared frequencies add.
    squeezes =
        Arrays.stream(widths)
            .map(
                w ->
                    w >= EQUALLY_SOFT * softest ? 0 : (Math.pow(w, -4) - Math.pow(softest, -4)) / 4)
            .toArray();
    field =
        new MeanField(
            landscape,
            sites,
            IntStream.range(0, dimensions).filter(axis -> squeezes[axis] == 0).toArray());
    int lift =
        problem.goal().state()
            + Sector.named(problem.goal()).map(Sector::leastDegree).orElse(0)
            + (landscape.isFirstFormat() || !isOddPair() ? 0 : 1);
    // Mirror images of a well give one state of each parity, so a sector's next state skips them.
    int images =
        problem.goal().stateSymmetry().isNone()
            ? 1
            : 1
                << IntStream.range(0, dimensions)
                    .filter(problem.hamiltonian()::keepsMirror)
                    .count();
    arrangements =
        field.arrangements(landscape.isFirstFormat() ? problem.goal().state() : lift * images);
    clouds = arrangements.get(0);
    double radius = Double.POSITIVE_INFINITY;
    for (int i = 0; i < clouds.size(); i++) {
      Cloud among = field.cloud(i, clouds.get(i).centre(), lift, clouds);
      // Particles that bind each other tightly still roam together, as far as one would alone.
      Cloud alone = field.cloud(i, among.centre(), lift, List.of());
      boolean roams =
          problem.system().nuclei().isEmpty()
              && !problem.system().isFree()
              && alone.level().radius() > among.level().radius();
      widest.add(roams ? alone : among);
      radius = Math.min(radius, clouds.get(i).level().radius());
      for (int j = 0; j < i; j++) {
        radius = Math.min(radius, pairRadius(i, j).orElse(radius));
      }
    }
    double least = radius;
    innerRadius =
        IntStream.range(0, dimensions).mapToDouble(axis -> width(least, axis)).min().orElseThrow();
    actual.requireAttraction();
  }

  /** Returns whether the system is two free fermions of one spin, whose relative motion is odd. */
  private boolean isOddPair() {
    return problem.system().positions() == 1
        && problem
            .system()
            .reference()
            .filter(kind -> !kind.boson() && kind.spinUp() == 2)
            .isPresent();
  }

  /** Returns the width that the potentials along one axis alone would give; infinity if none. */
  private double wellWidth(Point site, int axis) {
    Predicate<Form> ofAxes = form -> !(form instanceof Form.Central);
    double[] table =
        RadialModel.table(
            r ->
                (landscape.at(0, Landscape.moved(site, axis, r), r, ofAxes)
                        + landscape.at(0, Landscape.moved(site, axis, -r), r, ofAxes))
                    / 2);
    return RadialModel.bound(RadialModel.stiffness(1, 1, landscape.inverseMass(0)), table)
        .map(RadialModel.Level::radius)
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public OptionalDouble pairRadius(int first, int second) {
    return DoubleStream.of(
            remembered(List.of("pair", first, second), () -> boundPair(first, second).orElse(0)))
        .filter(radius -> radius > 0)
        .findFirst();
  }

  private double remembered(List<Object> key, DoubleSupplier length) {
    Double value = known.get(key);
    if (value == null) {
      value = length.getAsDouble();
      known.put(key, value);
    }
    return value;
  }

  private OptionalDouble boundPair(int first, int second) {
    return RadialModel.bound(
            RadialModel.stiffness(1, dimensions, landscape.inverseMass(first, second)),
            RadialModel.table(r -> landscape.between(first, second, r)))
        .stream()
        .mapToDouble(RadialModel.Level::radius)
        .findFirst();
  }

  @Override
  public List<BohrOrbit> orbits() {
    return clouds.stream().map(Cloud::orbit).toList();
  }

  @Override
  public List<List<BohrOrbit>> arrangements() {
    return arrangements.stream().map(one -> one.stream().map(Cloud::orbit).toList()).toList();
  }

  private Cloud outermostCloud() {
    return Collections.max(widest, Comparator.comparingDouble(cloud -> cloud.level().radius()));
  }

  @Override
  public BohrOrbit outermost() {
    return outermostCloud().orbit();
  }

  @Override
  public double innerRadius() {
    return innerRadius;
  }

  @Override
  public double width(double radius, int axis) {
    return squeezes[axis] == 0 ? radius : Math.pow(Math.pow(radius, -4) + squeezes[axis], -0.25);
  }

  @Override
  public List<Double> frequencies() {
    return IntStream.range(0, dimensions)
        .mapToObj(axis -> Math.pow(width(outermost().radius(), axis), -2))
        .toList();
  }

  @Override
  public double energy() {
    double zeroPoint = Arrays.stream(squeezes).map(Math::sqrt).sum() * landscape.inverseMass(0) / 2;
    return clouds.stream()
        .map(Cloud::level)
        .mapToDouble(level -> zeroPoint + Math.max(Math.abs(level.energy()), level.kinetic()))
        .sum();
  }

  @Override
  public double gap() {
    double largest =
        clouds.stream().mapToDouble(cloud -> cloud.level().kinetic()).max().orElseThrow();
    return Math.sqrt(largest * outermostCloud().level().kinetic());
  }

  @Override
  public double closeLevels() {
    return BohrScales.CLOSE_SHARE * outermostCloud().level().kinetic();
  }

  /** Returns the coordinate of the outermost site in use, on one side of an axis. */
  private double end(int axis, int side) {
    boolean mirrored = problem.hamiltonian().keepsMirror(axis);
    return side
        * sites()
            .mapToDouble(site -> mirrored ? Math.abs(site.get(axis)) : side * site.get(axis))
            .max()
            .orElseThrow();
  }

  /**
   * Returns the nuclei and the sites in use, each with its images under swaps of equivalent axes.
   */
  private Stream<Point> sites() {
    return Stream.concat(
            problem.system().nuclei().stream().map(Nucleus::position),
            arrangements.stream().flatMap(List::stream).map(Cloud::centre))
        .flatMap(
            site ->
                IntStream.range(0, dimensions)
                    .mapToObj(axis -> Landscape.swapped(site, axis, firstEquivalent(axis))))
        .distinct();
  }

  /**
   * Returns the first axis that may trade places with this one. Both get that axis's grid, since a
   * projection on their swap moves factors from one to the other.
   */
  private int firstEquivalent(int axis) {
    return IntStream.range(0, landscape.isFirstFormat() ? 0 : axis)
        .filter(other -> new Symmetry(problem).equivalent(other, axis))
        .findFirst()
        .orElse(axis);
  }

  /** Returns each particle's tail beyond the outermost site on one side. */
  private Stream<Tail> tails(int axis, int side) {
    Point last =
        sites().max(Comparator.comparingDouble(site -> side * site.get(axis))).orElseThrow();
    return IntStream.range(0, widest.size())
        .mapToObj(
            i -> {
              RadialModel.Level level = widest.get(i).level();
              double width = width(level.radius(), axis);
              DoubleUnaryOperator potential =
                  x -> {
                    Point point = Landscape.moved(last, axis, side * x);
                    return landscape.at(i, point, innerRadius, form -> true)
                        + field.ofOthers(i, point, 0, clouds);
                  };
              return new Tail(potential, level.energy(), landscape.inverseMass(i), width);
            });
  }

  private double margin(int axis, int side, double tolerance) {
    return remembered(
        List.of("margin", axis, side, tolerance), () -> longestTail(axis, side, tolerance));
  }

  private double longestTail(int axis, int side, double tolerance) {
    double exponent = BohrScales.WALL_SAFETY - Math.log(tolerance);
    return IntStream.of(side, problem.hamiltonian().keepsMirror(axis) ? -side : side)
        .mapToDouble(
            way ->
                Math.min(
                    barrier(axis, way),
                    tails(axis, way)
                        .mapToDouble(tail -> tail.length(exponent))
                        .max()
                        .orElseThrow()))
        .max()
        .orElseThrow();
  }

  private double barrier(int axis, int side) {
    return remembered(
        List.of("barrier", axis, side),
        () -> tails(axis, side).mapToDouble(Tail::barrier).min().orElseThrow());
  }

  @Override
  public double barrier() {
    return IntStream.range(0, dimensions)
        .mapToDouble(axis -> Math.min(barrier(axis, 1), barrier(axis, -1)))
        .min()
        .orElseThrow();
  }

  @Override
  public double margin(int axis, double tolerance) {
    return Math.max(
        margin(firstEquivalent(axis), 1, tolerance), margin(firstEquivalent(axis), -1, tolerance));
  }

  @Override
  public double reach(double tolerance) {
    return sites().mapToDouble(Point::length).max().orElseThrow()
        + IntStream.range(0, dimensions)
            .mapToDouble(axis -> margin(axis, tolerance))
            .max()
            .orElseThrow();
  }

  /** The side on which the potential rises faster gets a smaller share of the margin. */
  @Override
  public Axis.Request request(int axis, double margin, double tolerance, int nodes) {
    if (firstEquivalent(axis) < axis) {
      return request(firstEquivalent(axis), margin, tolerance, nodes);
    }
    double own = problem.goal().tolerance();
    double stretch = margin / margin(axis, own);
    double lower = end(axis, -1) - stretch * margin(axis, -1, own);
    double upper = end(axis, 1) + stretch * margin(axis, 1, own);
    double width = width(innerRadius, axis);
    var foci = new Foci();
    for (Form.Central central : actual.centrals()) {
      central.strengths().keySet().stream()
          .filter(centre -> dimensions > 1 && centre.get(axis) > lower && centre.get(axis) < upper)
          .forEach(
              centre ->
                  foci.add(
                      centre.get(axis),
                      BohrScales.core(central.potential(), innerRadius, dimensions, tolerance)));
    }
    sites().forEach(site -> foci.add(site.get(axis), WELL_SCALE * width));
    int turns = 0;
    for (int particle :
        IntStream.range(0, clouds.size()).map(landscape::firstAlike).distinct().toArray()) {
      DoubleUnaryOperator profile =
          x ->
              actual.at(
                  particle,
                  Landscape.moved(Point.ORIGIN, axis, x),
                  0,
                  form ->
                      dimensions == 1
                          || (form instanceof Form.Along along && along.axis() == axis));
      foci.addFeatures(Partition.of(profile, lower, upper, this), width, tolerance);
      turns = Math.max(turns, Foci.turns(profile, lower, upper, tolerance * energy()));
    }
    List<Axis.Focus> all = foci.sorted(problem.hamiltonian().keepsMirror(axis));
    // A focus resolves its own well, and the barrier towards the next.
    int resolved = landscape.isFirstFormat() ? 1 : 2 * all.size() - 1;
    return new Axis.Request(
        lower, upper, all, tolerance, nodes + NODES_PER_TURN * Math.max(0, turns - resolved));
  }
}
