package org.sogtnn.core.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  /**
   * At this distance, a potential that falls as 1/r is smaller than the rounding error of an
   * energy.
   */
  private static final double INFINITY = 1e18;

  /** A tail of at least this charge over r binds a whole series of levels. */
  private static final double LEAST_CHARGE = 1e-3;

  /** A potential that oscillates for ever is sampled this often, for its lowest value. */
  private static final int SAMPLES = 200;

  /** The distances at which a potential is searched for its lowest value. */
  private static final double[] NEAR =
      DoubleStream.iterate(1e-6, r -> r < 1e5, r -> 1.02 * r).toArray();

  /** One side of one axis. */
  private record Ray(int axis, int sign) {
    Point at(double distance) {
      double x = sign * distance;
      return new Point(axis == 0 ? x : 0, axis == 1 ? x : 0, axis == 2 ? x : 0);
    }
  }

  private final QuantumSystem system;
  private final Potential interaction;
  private final List<Form.OneBody> oneBody;
  private final List<Form.Pair> pairs;
  private final List<Ray> rays;
  private final double nuclearRepulsion;

  /** For each way to split the particles, how many of each species move away together. */
  private final List<List<Integer>> splits;

  /** The number of the first particle of each species. */
  private final int[] first;

  /** Whether two particles attract each other at any distance, as [species][earlier species]. */
  private final boolean[][] attractive;

  private final boolean hasNoLowerBound;
  private @Nullable List<Channel> open;

  public Channels(Problem problem) {
    system = problem.system();
    interaction = problem.potential();
    nuclearRepulsion = problem.nuclearRepulsion();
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
    first = system.species().stream().mapToInt(system.eachParticle()::indexOf).toArray();
    attractive = new boolean[first.length][first.length];
    for (int s = 0; s < first.length; s++) {
      for (int t = 0; t <= s; t++) {
        DoubleUnaryOperator energy = between(unit(s), unit(t));
        double far = energy.applyAsDouble(NEAR[NEAR.length - 1]);
        attractive[s][t] = Arrays.stream(NEAR).map(energy).anyMatch(near -> near < far);
      }
    }
    hasNoLowerBound =
        fallsForSome((leaving, ray) -> energy(leaving, ray, 0))
            || fallsForSome((leaving, ray) -> energy(leaving, ray, 0.5));
  }

  /**
   * Returns whether an energy falls without bound, for some particles that leave along some ray.
   */
  private boolean fallsForSome(BiFunction<List<Integer>, Ray, DoubleUnaryOperator> energy) {
    return splits.stream()
        .anyMatch(leaving -> rays.stream().anyMatch(ray -> falls(energy.apply(leaving, ray))));
  }

  private static int size(List<Integer> counts) {
    return counts.stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns how many of each species stay. */
  private List<Integer> staying(List<Integer> leaving) {
    return IntStream.range(0, leaving.size())
        .mapToObj(s -> system.species().get(s).count() - leaving.get(s))
        .toList();
  }

  /**
   * Returns the channels that may lie under a state. Those are left out whose parts attract each
   * other as 1/r or more, since a whole series of levels lies under each, and those in which
   * several particles leave that cannot hold together. A system without a lower bound has none.
   */
  public synchronized List<Channel> open() {
    if (open == null) {
      open =
          hasNoLowerBound
              ? List.of()
              : splits.stream()
                  .filter(leaving -> size(leaving) == 1 || mayBind(leaving))
                  .flatMap(
                      leaving ->
                          rays.stream()
                              .filter(ray -> !attracts(energy(leaving, ray, 0)))
                              .mapToDouble(ray -> limit(leaving, ray))
                              .min()
                              .stream()
                              .mapToObj(limit -> channel(leaving, limit)))
                  .toList();
    }
    return open;
  }

  /** Free particles that cannot bind have no energy of their own, and so are no fragment. */
  private Channel channel(List<Integer> leaving, double limit) {
    List<Integer> staying = staying(leaving);
    List<List<QuantumSystem>> fragments = new ArrayList<>();
    if (mayBind(leaving)) {
      fragments.add(Channel.free(system, leaving));
    }
    if (system.isFree() ? mayBind(staying) : size(staying) > 0) {
      fragments.add(
          system.isFree() ? Channel.free(system, staying) : Channel.held(system, staying));
    }
    return new Channel(limit + (size(staying) == 0 ? nuclearRepulsion : 0), fragments);
  }

  /**
   * Returns whether the energy falls without bound as some particles leave, as it does in a field.
   */
  public boolean hasNoLowerBound() {
    return hasNoLowerBound;
  }

  /**
   * Refuses interactions that drive the particles apart for ever, since no barrier makes a
   * resonance of that.
   */
  public void requireStableInteractions() {
    if (hasNoLowerBound && !fallsForSome(this::ofField)) {
      throw new InputException(
          "The energy has no lower bound: the interaction keeps falling as the particles move apart, and nothing holds them. Check its sign, or add a stiffer trap.");
    }
  }

  /** Returns whether two of these particles attract each other at any distance. */
  private boolean mayBind(List<Integer> counts) {
    for (int s = 0; s < counts.size(); s++) {
      for (int t = 0; t <= s; t++) {
        if (attractive[s][t] && counts.get(s) > 0 && counts.get(t) > (s == t ? 1 : 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Integer> unit(int species) {
    return IntStream.range(0, system.species().size()).mapToObj(s -> s == species ? 1 : 0).toList();
  }

  /**
   * Returns the potential energy of two parts at a distance from each other.
   *
   * @param recoil the share of that distance by which the staying part has moved the opposite way
   */
  private DoubleUnaryOperator energy(List<Integer> leaving, Ray ray, double recoil) {
    ToDoubleFunction<Point> ofLeaving = oneBody(leaving, form -> true);
    ToDoubleFunction<Point> ofStaying = oneBody(staying(leaving), form -> recoil > 0);
    DoubleUnaryOperator between = between(leaving, staying(leaving));
    return distance -> {
      double energy =
          ofLeaving.applyAsDouble(ray.at((1 - recoil) * distance))
              + ofStaying.applyAsDouble(ray.at(-recoil * distance))
              + between.applyAsDouble(distance);
      // Far out, a steep wall can overflow to the difference of two infinities.
      return Double.isNaN(energy) ? Double.POSITIVE_INFINITY : energy;
    };
  }

  /**
   * Returns the least potential energy far out along a ray. The particles that leave may sit at the
   * bottom of any potential along the other axes.
   */
  private double limit(List<Integer> leaving, Ray ray) {
    double farthest = FAR[FAR.length - 1];
    double limit =
        DoubleStream.concat(
                DoubleStream.of(INFINITY),
                IntStream.range(0, SAMPLES).mapToDouble(k -> farthest * (1 + Math.sqrt(k))))
            .map(energy(leaving, ray, 0))
            .min()
            .orElseThrow();
    Predicate<Form> ofAxes = form -> !(form instanceof Form.Central);
    if (oneBody.stream().noneMatch(ofAxes)) {
      return limit;
    }
    ToDoubleFunction<Point> energy = oneBody(leaving, ofAxes);
    var origin = new Point(NEAR[0], NEAR[0], NEAR[0]);
    double atOrigin = energy.applyAsDouble(origin);
    for (Ray across : rays) {
      if (across.sign > 0 && across.axis != ray.axis) {
        limit +=
            Arrays.stream(NEAR)
                .flatMap(x -> DoubleStream.of(x, -x))
                .map(x -> energy.applyAsDouble(origin.plus(across.at(x))) - atOrigin)
                .filter(change -> change < 0)
                .min()
                .orElse(0);
      }
    }
    return limit;
  }

  /** Returns the energy in the field, the trap and the external potentials, along a ray. */
  private DoubleUnaryOperator ofField(List<Integer> counts, Ray ray) {
    ToDoubleFunction<Point> energy =
        oneBody(
            counts,
            form ->
                !(form instanceof Form.Central central && central.potential().equals(interaction)));
    return distance -> energy.applyAsDouble(ray.at(distance));
  }

  /** Returns the energy of some particles that are all at one point. */
  private ToDoubleFunction<Point> oneBody(List<Integer> counts, Predicate<Form> counted) {
    double[] weights =
        oneBody.stream()
            .mapToDouble(
                form ->
                    counted.test(form)
                        ? IntStream.range(0, counts.size())
                            .mapToDouble(s -> counts.get(s) * form.weight(first[s]))
                            .sum()
                        : 0)
            .toArray();
    return point -> {
      double energy = 0;
      for (int k = 0; k < weights.length; k++) {
        energy += weights[k] == 0 ? 0 : weights[k] * oneBody.get(k).at(point);
      }
      return energy;
    };
  }

  /**
   * Returns the energy between two parts. The weights are summed first, so that a neutral part
   * feels exactly nothing.
   */
  private DoubleUnaryOperator between(List<Integer> some, List<Integer> others) {
    double[] weights = new double[pairs.size()];
    for (int k = 0; k < weights.length; k++) {
      for (int s = 0; s < some.size(); s++) {
        for (int t = 0; t < others.size(); t++) {
          weights[k] += some.get(s) * others.get(t) * pairs.get(k).weight(first[s], first[t]);
        }
      }
    }
    return distance -> {
      double energy = 0;
      for (int k = 0; k < weights.length; k++) {
        energy += weights[k] == 0 ? 0 : weights[k] * pairs.get(k).potential().at(distance);
      }
      return energy;
    };
  }

  private static boolean attracts(DoubleUnaryOperator energy) {
    double[] values = Arrays.stream(FAR).map(energy).toArray();
    int last = values.length - 1;
    return IntStream.range(0, last)
            .allMatch(k -> values[k + 1] > values[k] || values[k + 1] == Double.POSITIVE_INFINITY)
        && !(FAR[last] * (values[last] - values[last - 1]) < LEAST_CHARGE);
  }

  /**
   * Returns whether an energy falls without bound. Between the distances FAR, which rise by a fixed
   * ratio, one that tends to a limit falls by ever smaller amounts, but -ln r falls by equal ones.
   */
  private static boolean falls(DoubleUnaryOperator energy) {
    double[] values = Arrays.stream(FAR).map(energy).toArray();
    int last = values.length - 1;
    return values[last] == Double.NEGATIVE_INFINITY
        || (IntStream.range(0, last).allMatch(k -> values[k + 1] < values[k])
            && values[last] - values[last - 1] < (values[1] - values[0]) / 2);
  }
}
