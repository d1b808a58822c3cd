package org.sogtnn.core.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The ways in which a system can break in two, and the potential energy that each leaves at a
 * distance.
 */
public final class Channels {
  /** Potentials are read at these distances in bohr, where each has taken its limiting form. */
  private static final double[] FAR =
      DoubleStream.iterate(1.1e4, r -> r < 2e8, r -> 1.9 * r).toArray();

  /** At this distance, what falls as 1/r is under rounding. */
  private static final double INFINITY = 1e18;

  /** A tail of at least this charge over r binds a whole series of levels. */
  private static final double LEAST_CHARGE = 1e-3;

  /** A potential that oscillates for ever is sampled this often, for its lowest value. */
  private static final int SAMPLES = 200;

  /** The distances at which a potential is searched for its lowest value. */
  private static final double[] NEAR =
      DoubleStream.iterate(1e-6, r -> r < 1e5, r -> 1.02 * r).toArray();

  /**
   * One way to break up.
   *
   * @param leaving how many of each species move away together
   * @param limit the least potential energy that is left between the two parts, and on the one that
   *     leaves
   */
  public record Channel(List<Integer> leaving, double limit) {}

  /** One side of one axis. */
  private record Ray(int axis, int sign) {
    Point at(double distance) {
      return Point.of(
          IntStream.range(0, 3).mapToDouble(a -> a == axis ? sign * distance : 0).toArray());
    }
  }

  private final QuantumSystem system;
  private final Potential interaction;
  private final List<Form.OneBody> oneBody;
  private final List<Form.Pair> pairs;
  private final List<Ray> rays;
  private final List<List<Integer>> splits;

  public Channels(Problem problem) {
    system = problem.system();
    interaction = problem.potential();
    oneBody = problem.hamiltonian().forms(Form.OneBody.class);
    pairs = problem.hamiltonian().forms(Form.Pair.class);
    rays =
        IntStream.range(0, 2 * system.dimensions())
            .mapToObj(k -> new Ray(k / 2, 1 - 2 * (k % 2)))
            .toList();
    List<List<Integer>> all = List.of(List.of());
    for (Species kind : system.species()) {
      all =
          all.stream()
              .flatMap(
                  counts ->
                      IntStream.rangeClosed(0, kind.count())
                          .mapToObj(
                              count -> Stream.concat(counts.stream(), Stream.of(count)).toList()))
              .toList();
    }
    // Of a free system, the part that stays holds the reference particle.
    int last = system.species().size() - 1;
    splits =
        all.stream()
            .filter(
                split ->
                    size(split) > 0
                        && !(system.isFree()
                            && split.get(last) == system.species().get(last).count()))
            .toList();
  }

  public static int size(List<Integer> counts) {
    return counts.stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns how many of each species stay. */
  public List<Integer> staying(List<Integer> leaving) {
    return IntStream.range(0, leaving.size())
        .mapToObj(s -> system.species().get(s).count() - leaving.get(s))
        .toList();
  }

  /**
   * Returns the channels that may lie under a state. Those are left out whose parts attract each
   * other as 1/r or more, since a whole series of levels lies under each, and those in which
   * several particles leave that cannot hold together.
   */
  public List<Channel> open() {
    List<Channel> open = new ArrayList<>();
    for (List<Integer> leaving : splits) {
      if (size(leaving) == 1 || mayBind(leaving)) {
        rays.stream()
            .filter(ray -> !attracts(distance -> energy(leaving, ray, distance, 0)))
            .mapToDouble(ray -> limit(leaving, ray))
            .min()
            .ifPresent(limit -> open.add(new Channel(leaving, limit)));
      }
    }
    return open;
  }

  /**
   * Returns whether the energy falls without bound as some particles leave, as it does in a field.
   */
  public boolean hasNoLowerBound() {
    return splits.stream()
        .anyMatch(
            leaving ->
                rays.stream()
                    .anyMatch(
                        ray ->
                            DoubleStream.of(0, 0.5)
                                .anyMatch(
                                    recoil ->
                                        falls(
                                            distance -> energy(leaving, ray, distance, recoil)))));
  }

  /**
   * Refuses interactions that drive the particles apart for ever, since no barrier makes a
   * resonance of that.
   */
  public void requireStableInteractions() {
    boolean ofPotentials =
        splits.stream()
            .anyMatch(
                leaving ->
                    rays.stream()
                        .anyMatch(ray -> falls(distance -> ofField(leaving, ray.at(distance)))));
    if (!ofPotentials && hasNoLowerBound()) {
      throw new InputException(
          "The energy has no lower bound: the interaction keeps falling as the particles move apart, and nothing holds them. Check its sign, or add a stiffer trap.");
    }
  }

  /** Returns whether two of these particles attract each other at any distance. */
  public boolean mayBind(List<Integer> counts) {
    for (int s = 0; s < counts.size(); s++) {
      for (int t = 0; t <= s; t++) {
        if (counts.get(s) > 0 && counts.get(t) > (s == t ? 1 : 0)) {
          List<Integer> one = unit(s);
          List<Integer> other = unit(t);
          double far = between(one, other, NEAR[NEAR.length - 1]);
          if (Arrays.stream(NEAR).anyMatch(r -> between(one, other, r) < far)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private List<Integer> unit(int species) {
    return IntStream.range(0, system.species().size()).mapToObj(s -> s == species ? 1 : 0).toList();
  }

  /**
   * Returns the potential energy of two parts at a distance, of which those that stay cover a
   * share.
   */
  private double energy(List<Integer> leaving, Ray ray, double distance, double recoil) {
    List<Integer> staying = staying(leaving);
    double energy =
        oneBody(leaving, ray.at((1 - recoil) * distance), form -> true)
            + (recoil == 0 ? 0 : oneBody(staying, ray.at(-recoil * distance), form -> true))
            + between(leaving, staying, distance);
    // Far out, a steep wall can overflow to the difference of two infinities.
    return Double.isNaN(energy) ? Double.POSITIVE_INFINITY : energy;
  }

  /** Across the ray, the particles may sit at the bottom of any potential along the other axes. */
  private double limit(List<Integer> leaving, Ray ray) {
    double farthest = FAR[FAR.length - 1];
    double limit =
        DoubleStream.concat(
                DoubleStream.of(INFINITY),
                IntStream.range(0, SAMPLES).mapToDouble(k -> farthest * (1 + Math.sqrt(k))))
            .map(distance -> energy(leaving, ray, distance, 0))
            .min()
            .orElseThrow();
    Predicate<Form> ofAxes = form -> !(form instanceof Form.Central);
    double atOrigin = oneBody(leaving, new Point(NEAR[0], NEAR[0], NEAR[0]), ofAxes);
    for (int axis = 0; axis < system.dimensions(); axis++) {
      int across = axis;
      limit +=
          axis == ray.axis
              ? 0
              : Arrays.stream(NEAR)
                  .flatMap(x -> DoubleStream.of(x, -x))
                  .map(
                      x ->
                          oneBody(
                                  leaving,
                                  new Point(NEAR[0], NEAR[0], NEAR[0])
                                      .plus(new Ray(across, 1).at(x)),
                                  ofAxes)
                              - atOrigin)
                  .filter(change -> change < 0)
                  .min()
                  .orElse(0);
    }
    return limit;
  }

  /** Returns the energy in the field, the trap and the external potentials. */
  private double ofField(List<Integer> counts, Point point) {
    return oneBody(
        counts,
        point,
        form -> !(form instanceof Form.Central central && central.potential().equals(interaction)));
  }

  private double oneBody(List<Integer> counts, Point point, Predicate<Form> counted) {
    double energy = 0;
    for (Form.OneBody form : oneBody) {
      double weight =
          IntStream.range(0, counts.size())
              .mapToDouble(s -> counts.get(s) * form.weight(first(s)))
              .sum();
      energy += weight == 0 || !counted.test(form) ? 0 : weight * form.at(point);
    }
    return energy;
  }

  /** The weights are summed first, so that a neutral part feels exactly nothing. */
  private double between(List<Integer> some, List<Integer> others, double distance) {
    double energy = 0;
    for (Form.Pair pair : pairs) {
      double weight = 0;
      for (int s = 0; s < some.size(); s++) {
        for (int t = 0; t < others.size(); t++) {
          weight += some.get(s) * others.get(t) * pair.weight(first(s), first(t));
        }
      }
      energy += weight == 0 ? 0 : weight * pair.potential().at(distance);
    }
    return energy;
  }

  private int first(int species) {
    return system.species().stream().limit(species).mapToInt(Species::count).sum();
  }

  private static boolean attracts(DoubleUnaryOperator energy) {
    double[] values = Arrays.stream(FAR).map(energy).toArray();
    int last = values.length - 1;
    return IntStream.range(0, last)
            .allMatch(k -> values[k + 1] > values[k] || values[k + 1] == Double.POSITIVE_INFINITY)
        && !(FAR[last] * (values[last] - values[last - 1]) < LEAST_CHARGE);
  }

  /**
   * A potential that falls to a limit does so by ever smaller steps, and a logarithm by equal ones.
   */
  private static boolean falls(DoubleUnaryOperator energy) {
    double[] values = Arrays.stream(FAR).map(energy).toArray();
    int last = values.length - 1;
    return values[last] == Double.NEGATIVE_INFINITY
        || (IntStream.range(0, last).allMatch(k -> values[k + 1] < values[k])
            && values[last] - values[last - 1] < (values[1] - values[0]) / 2);
  }
}
