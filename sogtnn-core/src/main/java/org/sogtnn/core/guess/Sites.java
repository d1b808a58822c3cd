package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Workers;

/** Finds the places that can hold a particle: the centres of radial potentials, and the wells. */
record Sites(Landscape landscape, Workers workers) {
  /** A line is searched at distances that rise by this ratio, from the nearest to the farthest. */
  private static final double RATIO = 1.004;

  private static final double NEAREST = 1e-4;
  private static final double FARTHEST = 1e5;

  private static final double[] OFFSETS =
      DoubleStream.iterate(NEAREST, x -> x < FARTHEST, x -> x * RATIO)
          .flatMap(x -> DoubleStream.of(x, -x))
          .sorted()
          .toArray();

  /** Of more wells than this, as a lattice has, the lowest and then the most central are kept. */
  private static final int MOST_WELLS = 8;

  /**
   * A wide well may hold a lower level than many deeper ones, so this many are weighed if there are
   * as many.
   */
  private static final int MOST_WEIGHED = 32;

  /** Values of the potential that differ by less than this share differ only by rounding. */
  private static final double ROUNDING = 1e-12;

  /** Places closer than this share of their distance from the origin, or than NEAREST, are one. */
  private static final double SAME_PLACE = 1e-5;

  /** Returns the nuclei or a free system's reference particle, then the wells. */
  List<Point> all() {
    QuantumSystem system = landscape.system();
    List<Point> sites = new ArrayList<>(system.nuclei().stream().map(Nucleus::position).toList());
    if (system.isFree()) {
      List<Point> wells = landscape.hasPointWellsOnly() ? wells(0) : List.of();
      // A well at no distance lies exactly on the reference particle.
      return wells.isEmpty()
          ? List.of(Point.ORIGIN)
          : wells.stream().map(well -> well.length() < NEAREST ? Point.ORIGIN : well).toList();
    }
    // On a line, the nuclei's own potential may have wells away from them.
    if (landscape.hasExternalPotential()
        || (landscape.hasPointWellsOnly()
            && landscape.centrals().stream().anyMatch(form -> form.potential().isArbitrary()))) {
      IntStream.range(0, system.positions())
          .map(landscape::firstAlike)
          .distinct()
          .forEach(particle -> wells(particle).forEach(well -> addIfNew(sites, well)));
    }
    if (sites.isEmpty()) {
      throw new InputException(
          "Nothing binds the particles: the potential has no well, or no lower bound. Add a well, nuclei or a trap.");
    }
    return sites;
  }

  /** From the origin and each centre, it moves to the minima along each axis in turn. */
  private List<Point> wells(int particle) {
    List<Point> points = new ArrayList<>(List.of(Point.ORIGIN));
    landscape
        .centrals()
        .forEach(
            central -> central.strengths().keySet().forEach(centre -> addIfNew(points, centre)));
    int most =
        landscape.isFirstFormat()
            ? MOST_WELLS
            : landscape.system().dimensions() == 1
                ? MOST_WEIGHED
                : Math.max(MOST_WELLS, Math.min(MOST_WEIGHED, points.size()));
    Set<Point> found = new HashSet<>();
    for (int axis = 0; axis < landscape.system().dimensions(); axis++) {
      List<Point> next = new ArrayList<>();
      int along = axis;
      List<List<Point>> onLines =
          workers.map(points.size(), k -> minima(particle, points.get(k), along));
      for (int k = 0; k < points.size(); k++) {
        Point point = points.get(k);
        List<Point> minima = onLines.get(k);
        found.addAll(minima);
        (minima.isEmpty() ? List.of(point) : minima).forEach(place -> addIfNew(next, place));
      }
      next.sort(
          Comparator.<Point>comparingDouble(place -> (float) landscape.at(particle, place))
              .thenComparingDouble(Point::length));
      points.clear();
      points.addAll(
          next.subList(0, Math.min(next.size(), most + landscape.system().nuclei().size())));
    }
    return points.stream().filter(found::contains).toList();
  }

  /** Returns the lowest minima on the line through a point; of a flat one, its middle. */
  private List<Point> minima(int particle, Point through, int axis) {
    DoubleUnaryOperator profile =
        offset -> landscape.at(particle, Landscape.moved(through, axis, offset));
    double[] values = Arrays.stream(OFFSETS).map(profile).toArray();
    List<int[]> floors = new ArrayList<>();
    int fallen = -1;
    double level = values[0];
    for (int k = 1; k < values.length; k++) {
      if (values[k] != level && !(Math.abs(values[k] - level) < ROUNDING * Math.abs(values[k]))) {
        if (values[k] > level && fallen > 0) {
          floors.add(new int[] {fallen, k - 1});
        }
        fallen = values[k] < level ? k : -1;
        level = values[k];
      }
    }
    return floors.stream()
        .sorted(
            Comparator.<int[]>comparingDouble(ends -> (float) values[ends[0]])
                .thenComparingDouble(ends -> Math.abs(OFFSETS[ends[0]])))
        .limit(4L * MOST_WELLS)
        .map(
            ends ->
                ends[1] > ends[0]
                    ? (OFFSETS[ends[0]] + OFFSETS[ends[1]]) / 2
                    : lowest(profile, OFFSETS[ends[0] - 1], OFFSETS[ends[0] + 1]))
        .map(offset -> Landscape.moved(through, axis, offset))
        .toList();
  }

  private static double lowest(DoubleUnaryOperator profile, double from, double to) {
    return new BrentOptimizer(1e-9, 1e-12)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(profile::applyAsDouble),
            GoalType.MINIMIZE,
            new SearchInterval(from, to))
        .getPoint();
  }

  private static void addIfNew(List<Point> places, Point place) {
    if (places.stream()
        .allMatch(other -> other.minus(place).length() > NEAREST + SAME_PLACE * place.length())) {
      places.add(place);
    }
  }
}
