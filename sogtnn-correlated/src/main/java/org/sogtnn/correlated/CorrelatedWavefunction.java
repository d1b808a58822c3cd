package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Wavefunction;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Shells;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.SymmetricDensity;
import org.sogtnn.spi.Expansion.Gaussian;

/** A solved sum of correlated Gaussians, with coefficients that give it norm 1. */
record CorrelatedWavefunction(
    ProjectedGaussians gaussians, List<double[]> terms, double[][] features, double[] alpha)
    implements Wavefunction, ExpansionError.Distances {
  /** Observables evaluated in one pass over the pairs; each needs a number for every pair. */
  private static final int BATCH = 12;

  Observables observables(Scales scales) {
    Layout layout = gaussians.layout();
    int count = layout.electrons();
    Mean distance = Mean.distance();
    double offset = 0;
    if (!layout.isSpherical()) {
      Distance sum = Distance.between(1e-3 * scales.innerRadius(), 4 * scales.reach(1e-7));
      distance = Mean.of(sum.terms(), layout);
      offset = sum.constant();
    }
    List<Observable> all = new ArrayList<>();
    all.add(Observable.around(Point.ORIGIN, distance, count));
    all.add(Observable.around(Point.ORIGIN, Mean.quadratic(axis -> 1, layout), count));
    all.add(Observable.between(distance, count));
    IntStream.range(0, layout.dimensions())
        .forEach(axis -> all.add(Observable.around(Point.ORIGIN, Mean.coordinate(axis), count)));
    double[] means = means(all);
    double[] position =
        IntStream.range(0, layout.dimensions())
            .mapToDouble(a -> gaussians.sector().mirrors(a) ? 0 : means[3 + a])
            .toArray();
    double separation = count == 1 ? 0 : offset + means[2] / (count * (count - 1) / 2.0);
    return new Observables(
        offset + means[0] / count,
        means[1] / count,
        separation,
        Shells.dipole(gaussians.problem().system(), Point.of(position)));
  }

  @Override
  public double amplitude(List<Point> electrons) {
    QuantumSystem system = gaussians.problem().system();
    List<Spin.Permutation> orders =
        gaussians.spin().amplitudeWeights((1 << system.electrons()) - (1 << system.spinUp()));
    double sum = 0;
    for (Operation operation : gaussians.projector()) {
      for (Spin.Permutation permutation : orders) {
        double[][] places = new double[system.electrons()][];
        for (int i = 0; i < places.length; i++) {
          places[permutation.order()[i]] = operation.pullBack(coordinates(electrons.get(i)));
        }
        double[][] byAxis = Matrices.transpose(places);
        for (int t = 0; t < alpha.length; t++) {
          sum += operation.weight() * permutation.weight() * alpha[t] * gaussian(t, byAxis);
        }
      }
    }
    // Each of the N! / n↑! n↓! arrangements of the spins holds an equal share of the norm N!.
    return sum
        / Math.sqrt(
            CombinatoricsUtils.factorialDouble(system.spinUp())
                * CombinatoricsUtils.factorialDouble(system.spinDown()));
  }

  private double gaussian(int t, double[][] byAxis) {
    Layout layout = gaussians.layout();
    double[] term = terms.get(t);
    double exponent = 0;
    for (int a = 0; a < byAxis.length; a++) {
      int axis = a;
      double[] offsets =
          IntStream.range(0, layout.electrons())
              .mapToDouble(i -> byAxis[axis][i] - layout.centre(term, axis, i))
              .toArray();
      exponent += Matrices.quadratic(layout.matrix(term, layout.groupOf(axis)), offsets);
    }
    return features[layout.normFeature()][t]
        * Math.exp(-exponent / 2)
        / Math.pow(2 * Math.PI, byAxis.length * layout.electrons() / 4.0);
  }

  @Override
  public double[] density(List<Point> points) {
    Layout layout = gaussians.layout();
    Mean delta = Mean.of(List.of(new Gaussian(1, 0)), layout);
    return SymmetricDensity.average(
        points.stream().map(this::coordinates).toList(),
        gaussians.projector(),
        images -> {
          // Points at one distance from the axes without shifts have one density.
          List<Point> reduced = images.stream().map(this::reduced).toList();
          List<Point> distinct = reduced.stream().distinct().toList();
          double[] values =
              means(
                  distinct.stream()
                      .map(point -> Observable.around(point, delta, layout.electrons()))
                      .toList());
          Map<Point, Double> known = new HashMap<>();
          IntStream.range(0, values.length).forEach(k -> known.put(distinct.get(k), values[k]));
          return reduced.stream()
              .mapToDouble(point -> Objects.requireNonNull(known.get(point)))
              .toArray();
        });
  }

  private Point reduced(double[] coordinates) {
    double[] result = coordinates.clone();
    for (List<Integer> axes : gaussians.layout().axisGroups()) {
      List<Integer> still =
          axes.stream().filter(axis -> !gaussians.layout().shifted().contains(axis)).toList();
      double distance =
          Math.sqrt(
              still.stream()
                  .mapToDouble(axis -> coordinates[axis] * coordinates[axis])
                  .sorted()
                  .sum());
      still.forEach(axis -> result[axis] = axis.equals(still.get(0)) ? distance : 0);
    }
    return Point.of(result);
  }

  @Override
  public double[] radialDistribution(double[] radii) {
    if (!gaussians.layout().isSpherical()) {
      return Shells.distribution(gaussians.problem().system(), Point.ORIGIN, radii, this::density);
    }
    return shells(
        radii, shell -> Observable.around(Point.ORIGIN, shell, gaussians.layout().electrons()));
  }

  @Override
  public double[] fromNuclei(double[] radii) {
    QuantumSystem system = gaussians.problem().system();
    if (!gaussians.layout().isSpherical()) {
      return ExpansionError.fromNuclei(system, this, radii);
    }
    Map<Point, Double> charges = new LinkedHashMap<>();
    system.nuclei().forEach(nucleus -> charges.put(nucleus.position(), (double) nucleus.charge()));
    return shells(radii, shell -> Observable.around(charges, shell, system.electrons()));
  }

  @Override
  public Optional<double[]> betweenElectrons(double[] radii) {
    return gaussians.layout().isSpherical()
        ? Optional.of(
            shells(radii, shell -> Observable.between(shell, gaussians.layout().electrons())))
        : Optional.empty();
  }

  /** Returns a distribution of distances, given the operator that counts those in one shell. */
  private double[] shells(double[] radii, Function<Mean, Observable> count) {
    double[] values =
        means(Arrays.stream(radii).mapToObj(r -> count.apply(Mean.shell(r))).toList());
    // Where the distribution vanishes, rounding can leave it just under zero.
    return Arrays.stream(values).map(value -> Math.max(0, value)).toArray();
  }

  private double[] coordinates(Point point) {
    return IntStream.range(0, gaussians.layout().dimensions()).mapToDouble(point::get).toArray();
  }

  private double[] means(List<Observable> observables) {
    double[] means = new double[observables.size()];
    for (int first = 0; first < means.length; first += BATCH) {
      double[] values =
          gaussians.expectations(
              observables.subList(first, Math.min(means.length, first + BATCH)), features, alpha);
      for (int k = 1; k < values.length; k++) {
        means[first + k - 1] = values[k] / values[0];
      }
    }
    return means;
  }
}
