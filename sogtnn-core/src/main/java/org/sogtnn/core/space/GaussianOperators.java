package org.sogtnn.core.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.core.space.Operator.Coupling;
import org.sogtnn.core.space.Operator.Multiplier;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Expansion.Gaussian;
import org.sogtnn.spi.Expansion.Gaussians;
import org.sogtnn.spi.Expansion.Purpose;
import org.sogtnn.spi.Problem;

/** Turns a potential's Gaussians into operators on Cartesian axes. */
final class GaussianOperators {

  /** The share of the tolerance that each kernel's truncation may use. */
  private static final double SVD_SHARE = 0.07;

  /** The shortest range between electrons, in core radii times a power of the tolerance. */
  private static final double PAIR_RESOLUTION = 1.3;

  /** The shortest range at a nucleus, as a share of the grid's finest scale. */
  private static final double NUCLEAR_RESOLUTION = 0.2;

  /** The share of the tolerance that the series of Gaussians may use. */
  private static final double SERIES_SHARE = 0.1;

  private final Problem problem;
  private final QuantumSystem system;
  private final Scales scales;
  private final List<AxisBasis> lines;
  private final List<GaussianIntegrals> integrals;
  private final double basisTolerance;
  private final double finest;
  private final double reach;
  private final double diagonal;

  GaussianOperators(
      Problem problem,
      Scales scales,
      List<Axis.Request> requests,
      List<AxisBasis> lines,
      List<GaussianIntegrals> integrals) {
    this.problem = problem;
    this.scales = scales;
    this.lines = lines;
    this.integrals = integrals;
    system = problem.system();
    basisTolerance = requests.get(0).tolerance();
    finest =
        requests.stream()
            .flatMap(request -> request.foci().stream())
            .mapToDouble(Axis.Focus::scale)
            .min()
            .orElseThrow();
    double[] lengths =
        requests.stream().mapToDouble(request -> request.upper() - request.lower()).toArray();
    diagonal = MathArrays.safeNorm(lengths);
    reach = Arrays.stream(lengths).max().orElseThrow() * (system.nuclei().size() == 1 ? 0.5 : 1);
  }

  Space.Hamiltonian training(double tolerance, boolean compressed) {
    // Another nucleus sees a core at one distance, and a line merges all its Gaussians for free.
    boolean spread = system.nuclei().size() < 2 && lines.size() > 1;
    // Attraction is cheap, and the optimiser would exploit its errors, so it is loosened little.
    double goal = problem.goal().tolerance();
    double nuclear = nuclearResolution(Math.min(tolerance, goal));
    Expansion.Request attraction =
        request(
            nuclear,
            reach,
            SERIES_SHARE * Math.min(tolerance, 20 * goal),
            spread ? Purpose.AVERAGED : Purpose.POINTWISE);
    Expansion.Request repulsion =
        request(
            pairResolution(tolerance),
            reach,
            SERIES_SHARE * tolerance,
            lines.size() > 1 ? Purpose.AVERAGED : Purpose.POINTWISE);
    return hamiltonian(attraction, repulsion, compressed ? tolerance : 0);
  }

  Space.Hamiltonian tight() {
    double tolerance = Energies.tight(problem.goal().tolerance());
    double resolution = Math.min(nuclearResolution(tolerance), pairResolution(tolerance)) / 2;
    Expansion.Request request = request(resolution, diagonal, tolerance, Purpose.FINAL);
    return hamiltonian(request, request, 0);
  }

  Space.Moments moments() {
    Distance distance = Distance.between(0.01 * scales.innerRadius(), diagonal);
    var gaussians = new Gaussians(0, distance.terms(), 0);
    return new Space.Moments(
        Operator.ofMultipliers(centred(gaussians, finest, Map.of(Point.ORIGIN, 1.0))),
        Operator.ofMultipliers(powers(2, a -> 1)),
        pairs(gaussians, 0),
        powers(1, a -> 1).stream().map(term -> Operator.ofMultipliers(List.of(term))).toList(),
        distance.constant());
  }

  private double nuclearResolution(double tolerance) {
    return NUCLEAR_RESOLUTION * finest * Math.cbrt(tolerance / problem.goal().tolerance());
  }

  /** Merging a range s errs by about s^(6 + d - 1) for smooth pairs, and more at their cusp. */
  private double pairResolution(double tolerance) {
    return PAIR_RESOLUTION
        * scales.innerRadius()
        * Math.pow(tolerance, lines.size() == 3 ? 0.2 : 0.3);
  }

  private Expansion.Request request(
      double resolution, double range, double tolerance, Purpose purpose) {
    return new Expansion.Request(
        lines.size(), resolution, range, Math.min(1e-2, Math.max(1e-14, tolerance)), purpose);
  }

  private Space.Hamiltonian hamiltonian(
      Expansion.Request attraction, Expansion.Request repulsion, double truncation) {
    List<int[]> kinetic =
        IntStream.range(0, lines.size())
            .mapToObj(
                a ->
                    IntStream.range(0, lines.size())
                        .map(b -> a == b ? 0 : Operator.IDENTITY)
                        .toArray())
            .toList();
    Map<Point, Double> charges = new LinkedHashMap<>();
    system.nuclei().forEach(nucleus -> charges.put(nucleus.position(), (double) -nucleus.charge()));
    List<Multiplier> trap =
        system.trap().isEmpty()
            ? List.of()
            : powers(2, a -> 0.5 * Math.pow(system.trap().get(a), 2));
    return new Space.Hamiltonian(
        List.of(
            Operator.ofDerivatives(kinetic),
            Operator.ofMultipliers(
                centred((Gaussians) problem.expand(attraction), attraction.resolution(), charges)),
            pairs((Gaussians) problem.expand(repulsion), truncation),
            Operator.ofMultipliers(trap)),
        Optional.of(attraction));
  }

  private List<Multiplier> powers(int power, IntToDoubleFunction weight) {
    return IntStream.range(0, lines.size())
        .mapToObj(
            a ->
                Operator.along(
                    lines,
                    a,
                    integrals.get(a).smooth(x -> weight.applyAsDouble(a) * Math.pow(x, power))))
        .toList();
  }

  /** Centres that differ only along the last axis share a term, and on a line all terms do. */
  private List<Multiplier> centred(
      Gaussians gaussians, double resolution, Map<Point, Double> strengths) {
    int last = lines.size() - 1;
    Map<List<Double>, List<Point>> columns = new LinkedHashMap<>();
    for (Point centre : strengths.keySet()) {
      List<Double> across = IntStream.range(0, last).mapToObj(a -> centre.get(a) + 0.0).toList();
      columns.computeIfAbsent(across, key -> new ArrayList<>()).add(centre);
    }
    List<Multiplier> terms = new ArrayList<>();
    for (Gaussian term : withContact(gaussians)) {
      BiFunction<Integer, Double, double[]> row =
          (a, x) ->
              term.width() == 0
                  ? integrals.get(a).contactRow(x, resolution)
                  : integrals.get(a).row(x, term.width());
      columns.forEach(
          (across, centres) -> {
            List<double[]> rows = new ArrayList<>();
            IntStream.range(0, last).forEach(a -> rows.add(row.apply(a, across.get(a))));
            double[][] along =
                centres.stream()
                    .map(centre -> row.apply(last, centre.get(last)))
                    .toArray(double[][]::new);
            rows.add(
                Matrices.combine(
                    centres.stream()
                        .mapToDouble(centre -> strengths.getOrDefault(centre, 0.0))
                        .toArray(),
                    along));
            terms.add(new Multiplier(term.weight(), rows));
          });
    }
    if (last > 0 || terms.isEmpty()) {
      return terms;
    }
    double[][] rows = terms.stream().map(term -> term.rows().get(0)).toArray(double[][]::new);
    return List.of(
        new Multiplier(
            1,
            List.of(
                Matrices.combine(terms.stream().mapToDouble(Multiplier::weight).toArray(), rows))));
  }

  /** A truncation of zero keeps every kernel exact and whole. */
  private Operator pairs(Gaussians gaussians, double truncation) {
    List<Gaussian> terms = withContact(gaussians);
    if (system.electrons() == 1 || terms.isEmpty()) {
      return Operator.zero();
    }
    List<Kernels> kernels = new ArrayList<>();
    for (int a = 0; a < lines.size(); a++) {
      int twin = integrals.indexOf(integrals.get(a));
      kernels.add(twin < a ? kernels.get(twin) : kernels(a, terms, truncation));
    }
    if (lines.size() == 1) {
      return Operator.ofCouplings(List.of(new Coupling(1, new int[1])), kernels);
    }
    return Operator.ofCouplings(
        IntStream.range(0, terms.size())
            .mapToObj(
                l ->
                    new Coupling(
                        terms.get(l).weight(),
                        IntStream.generate(() -> l).limit(lines.size()).toArray()))
            .toList(),
        kernels);
  }

  private Kernels kernels(int a, List<Gaussian> terms, double truncation) {
    GaussianIntegrals axis = integrals.get(a);
    double[] thresholds =
        terms.stream()
            .mapToDouble(term -> SVD_SHARE * truncation * scales.energy() / importance(term))
            .toArray();
    List<double[][]> matrices =
        problem
            .workers()
            .map(
                terms.size(),
                l -> {
                  double width = terms.get(l).width();
                  return width == 0
                      ? axis.axis().contact()
                      : truncation == 0
                          ? axis.exact(width)
                          : axis.split(width, thresholds[l] / 100);
                });
    if (lines.size() == 1) {
      int size = lines.get(a).nodes();
      double[][] sum = new double[size][size];
      for (int l = 0; l < terms.size(); l++) {
        for (int k = 0; k < size; k++) {
          Matrices.addScaled(sum[k], terms.get(l).weight(), matrices.get(l)[k]);
        }
      }
      matrices = List.<double[][]>of(sum);
    }
    // The one kernel of a line is cheap as it is.
    if (truncation == 0 || lines.size() == 1) {
      return Kernels.direct(lines.get(a), matrices);
    }
    var svd = new Truncation(lines.get(a), basisTolerance, truncation, problem.workers());
    return svd.factor(matrices, thresholds);
  }

  /** Returns how much of an error in one axis's kernel reaches the energy. */
  private double importance(Gaussian term) {
    double size = scales.innerRadius();
    double otherAxis = term.width() == 0 ? 0.4 / size : Math.min(1, term.width() / size);
    return system.electrons() * Math.abs(term.weight()) * Math.pow(otherAxis, lines.size() - 1);
  }

  /** Returns the Gaussians, with the contact term as one of zero width. */
  private static List<Gaussian> withContact(Gaussians gaussians) {
    Stream<Gaussian> contact =
        gaussians.contact() == 0 ? Stream.empty() : Stream.of(new Gaussian(gaussians.contact(), 0));
    return Stream.concat(contact, gaussians.terms().stream()).toList();
  }
}
