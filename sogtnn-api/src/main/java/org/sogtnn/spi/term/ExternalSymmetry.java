package org.sogtnn.spi.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;

/** Finds the mirrors and swaps of axes that a sum of potentials keeps, by comparing its values. */
final class ExternalSymmetry {
  /** The values of |x| and r that are compared: each is this many times the one before. */
  private static final double RATIO = 1.0005;

  private static final double NEAREST = 1e-5;
  private static final double FARTHEST = 1e5;

  /** Values that differ by less than this share of their size differ only by rounding. */
  private static final double ROUNDING = 1e-13;

  private record Well(Point centre, DoubleUnaryOperator profile) {}

  private final List<Form.OneBody> parts;
  private final List<Well> wells = new ArrayList<>();
  private final Map<List<Integer>, Boolean> known = new ConcurrentHashMap<>();

  ExternalSymmetry(List<Form.OneBody> parts) {
    this.parts = parts;
    Map<Point, DoubleUnaryOperator> profiles = new LinkedHashMap<>();
    for (Form.OneBody part : parts) {
      if (part instanceof Form.Central central) {
        central
            .strengths()
            .forEach(
                (centre, strength) ->
                    profiles.merge(
                        centre.plus(Point.ORIGIN),
                        r -> strength * central.potential().at(r),
                        (f, g) -> r -> f.applyAsDouble(r) + g.applyAsDouble(r)));
      } else if (!(part instanceof Form.Along || part instanceof Form.Polynomial)) {
        throw part.refusal("The solver");
      }
    }
    profiles.forEach((centre, profile) -> wells.add(new Well(centre, profile)));
  }

  boolean keepsMirror(int axis) {
    return known.computeIfAbsent(
        List.of(axis),
        key ->
            agree(x -> along(axis, x), x -> along(axis, -x))
                && keepsWells(point -> image(a -> a == axis ? -point.get(a) : point.get(a))));
  }

  /** The potentials along two axes may differ by a constant. */
  boolean keepsSwap(int first, int second) {
    return known.computeIfAbsent(
        List.of(first, second),
        key ->
            DoubleStream.of(1, -1)
                    .allMatch(
                        sign ->
                            agree(
                                x -> along(first, sign * x) + along(second, 1),
                                x -> along(second, sign * x) + along(first, 1)))
                && keepsWells(
                    point -> image(a -> point.get(a == first ? second : a == second ? first : a))));
  }

  private boolean keepsWells(UnaryOperator<Point> map) {
    return wells.stream()
        .allMatch(
            well ->
                wells.stream()
                    .anyMatch(
                        other ->
                            other.centre.equals(map.apply(well.centre))
                                && agree(well.profile, other.profile)));
  }

  private static Point image(IntToDoubleFunction coordinate) {
    return Point.of(IntStream.range(0, 3).mapToDouble(coordinate).toArray()).plus(Point.ORIGIN);
  }

  private double along(int axis, double x) {
    double sum = 0;
    for (Form.OneBody part : parts) {
      if (part instanceof Form.Along along && along.axis() == axis) {
        sum += along.function().applyAsDouble(x);
      } else if (part instanceof Form.Polynomial polynomial) {
        sum += polynomial.along(axis, x);
      }
    }
    return sum;
  }

  /**
   * Far out, both functions may overflow. Where they pass through zero, rounding is that of their
   * size so far.
   */
  private static boolean agree(DoubleUnaryOperator first, DoubleUnaryOperator second) {
    double size = 0;
    for (double x = NEAREST; x < FARTHEST; x *= RATIO) {
      double a = first.applyAsDouble(x);
      double b = second.applyAsDouble(x);
      size = Math.max(Math.abs(a), size / RATIO);
      boolean finite = Double.isFinite(a) || Double.isFinite(b);
      if (finite && !(Double.isFinite(a) && Math.abs(a - b) <= ROUNDING * size)) {
        return false;
      }
    }
    return true;
  }
}
