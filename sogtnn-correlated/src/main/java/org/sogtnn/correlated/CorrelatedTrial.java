package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.Components;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Moments;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.core.superposition.Growth;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.core.superposition.Superposition.Solution;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Trial;

/** A sum of correlated Gaussians in one sector, as it trains and grows. */
final class CorrelatedTrial implements Trial {

  /** Candidates weighed for each batch of new terms. */
  private static final int CANDIDATES = 320;

  /** Under 1, so that light terms, whose curvature changes fastest, move with care. */
  private static final double POWER = 0.75;

  /** The least stiffness that the metric grants a term. */
  private static final double DAMPING = 1e-9;

  /** The price of the square of a parameter's excess over its range, relative to the energy. */
  private static final double RUNAWAY = 1e-8;

  private record Visit(double[] position, Solution solution) {}

  private final CorrelatedModel model;
  private final ProjectedGaussians gaussians;
  private final Layout layout;
  private final int sector;
  private final Superposition.Rules rules;
  private final Elements featureMap;
  private final double[] lowest;
  private final double[] highest;
  private double worstConditioning = Layout.WORST_CONDITIONING;
  private int tightenings;
  private Superposition superposition;
  private double[] position = new double[0];
  private @Nullable Visit last;

  CorrelatedTrial(CorrelatedModel model, Model.Start start, int tightenings, double floor) {
    rules = model.rules(start);
    this.model = model;
    sector = start.sector();
    this.tightenings = tightenings;
    gaussians = model.gaussians(sector);
    layout = gaussians.layout();
    featureMap = Elements.of(layout::featureFormula, gaussians.problem().engine());
    superposition = superposition(floor);
    Scales scales = model.scales();
    double reach = scales.reach(gaussians.problem().goal().tolerance());
    highest = DoubleStream.generate(() -> reach).limit(layout.parameters()).toArray();
    lowest = MathArrays.scale(-1, highest);
    for (int f = 0; f < layout.axisGroups().size(); f++) {
      for (int i = 0; i < layout.electrons(); i++) {
        for (int j = 0; j <= i; j++) {
          lowest[layout.factorParameter(f, i, j)] = i == j ? Math.log(0.5 / reach) : -3;
          highest[layout.factorParameter(f, i, j)] =
              i == j ? Math.log(1e3 / scales.innerRadius()) : 3;
        }
      }
    }
  }

  private Superposition superposition(double floor) {
    Observable energy =
        Observable.sumOf(parts(Precision.training(gaussians.problem(), tightenings)));
    return new Superposition(
        gaussians.elements(List.of(energy), model.closedForm()),
        rules,
        gaussians.problem().engine(),
        floor);
  }

  ProjectedGaussians gaussians() {
    return gaussians;
  }

  /** Chooses the first terms; returns false if the sector has none. */
  boolean begin(int arrangement, int rank, RandomGenerator random) {
    Optional<List<double[]>> terms = growth().start(arrangement, rank, random);
    terms.ifPresent(this::adopt);
    return terms.isPresent();
  }

  @Override
  public void grow(int rank, RandomGenerator random) {
    Growth<double[]> growth = growth();
    adopt(growth.extend(growth.prune(terms()), rank, random));
  }

  private Growth<double[]> growth() {
    return new Growth<>(
        superposition,
        new GaussianProposals(gaussians, model.scales(), model.configurations(), this::features),
        CANDIDATES);
  }

  void adopt(List<double[]> terms) {
    position = terms.stream().flatMapToDouble(Arrays::stream).toArray();
    allow(terms);
    superposition.settle(features(terms));
    last = null;
  }

  /** Takes saved parameters. Terms that an earlier release let through stay allowed. */
  void restore(double[] saved) {
    position = saved;
    allow(terms());
  }

  private void allow(List<double[]> terms) {
    double given = conditioning(terms);
    worstConditioning = given > worstConditioning ? 2 * given : worstConditioning;
  }

  private double conditioning(List<double[]> terms) {
    return terms.stream().mapToDouble(layout::conditioning).max().orElse(1);
  }

  /**
   * Returns the error of the energy from rounding in the integrals of strongly correlated terms.
   */
  private double conditioningError(Energies energies, double[] alpha, double energy) {
    List<double[]> terms = terms();
    double[][] hamiltonian = energies.hamiltonian();
    return IntStream.range(0, alpha.length)
        .mapToDouble(
            t ->
                alpha[t]
                    * alpha[t]
                    * Math.ulp(layout.conditioning(terms.get(t)))
                    * (Math.abs(hamiltonian[t][t]) + Math.abs(energy)))
        .sum();
  }

  List<double[]> terms() {
    return split(position);
  }

  private List<double[]> split(double[] point) {
    int size = layout.parameters();
    return IntStream.range(0, point.length / size)
        .mapToObj(t -> Arrays.copyOfRange(point, t * size, (t + 1) * size))
        .toList();
  }

  private double[][] features(List<double[]> terms) {
    return featureMap.values(
        Matrices.transpose(terms.toArray(double[][]::new)), Pairings.diagonal(0, terms.size()));
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    List<double[]> terms = split(point);
    if (!(conditioning(terms) <= worstConditioning)) {
      return Double.POSITIVE_INFINITY;
    }
    double[][] features = features(terms);
    Optional<Solution> found = superposition.solve(features);
    if (found.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    Solution solution = found.get();
    last = new Visit(point.clone(), solution);
    double[][] byParameter =
        featureMap.gradient(
            Matrices.transpose(terms.toArray(double[][]::new)),
            Pairings.diagonal(0, terms.size()),
            superposition.gradient(features, solution));
    double price = RUNAWAY * rules.energyScale();
    double penalty = 0;
    for (int index = 0; index < point.length; index++) {
      int k = index % lowest.length;
      double excess = point[index] - Math.max(lowest[k], Math.min(highest[k], point[index]));
      penalty += price * excess * excess;
      gradient[index] = byParameter[k][index / lowest.length] + 2 * price * excess;
    }
    return solution.loss() + penalty + gaussians.problem().nuclearRepulsion();
  }

  private Solution solution(double[] point) {
    return last != null && Arrays.equals(last.position, point)
        ? last.solution
        : Superposition.required(superposition.solve(features(split(point))));
  }

  /** Each term is scaled by (α² |H_tt - E S_tt|)^(-3/4), and each parameter by its own unit. */
  @Override
  public Metric metric(double[] point) {
    Solution solution = solution(point);
    double[] units =
        split(point).stream()
            .flatMapToDouble(term -> Arrays.stream(GaussianProposals.units(layout, term)))
            .toArray();
    double[] scales = new double[units.length];
    for (int t = 0; t < rank(); t++) {
      double stiffness =
          Math.pow(Math.abs(solution.weight(t) * solution.excitation(t)), POWER) + DAMPING;
      for (int k = t * lowest.length; k < (t + 1) * lowest.length; k++) {
        scales[k] = units[k] * units[k] / stiffness;
      }
    }
    return new Metric() {
      @Override
      public double[] precondition(double[] gradient) {
        return MathArrays.ebeMultiply(gradient, scales);
      }

      @Override
      public double length(double[] step) {
        return IntStream.range(0, step.length)
            .mapToDouble(k -> 2 * Math.abs(step[k]) / units[k])
            .max()
            .orElseThrow();
      }
    };
  }

  @Override
  public boolean sharpen() {
    if (model.closedForm()) {
      return false;
    }
    Problem problem = gaussians.problem();
    double[] alpha = solution(position).alpha();
    int needed = Energies.tighteningsNeeded(problem, tightenings, this::energies, alpha);
    boolean changed = needed > tightenings;
    if (changed) {
      tightenings = needed;
      superposition.close();
      superposition = superposition(superposition.floor());
      last = null;
    }
    return changed;
  }

  private List<Observable> parts(Precision precision) {
    return gaussians.problem().hamiltonian().forms().stream()
        .map(form -> model.integrals(layout).of(form, precision))
        .toList();
  }

  private Energies energies(Precision precision) {
    try (Elements elements = gaussians.elements(parts(precision), model.closedForm())) {
      return new Energies(
          gaussians.problem(),
          elements.matrices(features(terms())),
          model
              .integrals(layout)
              .expansionError(precision)
              .map(ExpansionError::cancellationNoise)
              .orElse(0.0));
    }
  }

  @Override
  public Evaluation finish() {
    Energies tight = energies(Precision.tight(gaussians.problem()));
    Energies training =
        model.closedForm() ? tight : energies(Precision.training(gaussians.problem(), tightenings));
    double[] alpha = superposition.solve(tight.hamiltonian(), tight.overlap()).alpha();
    var wavefunction = new CorrelatedWavefunction(gaussians, terms(), features(terms()), alpha);
    Components components = tight.components(alpha);
    double expansionError =
        model
            .integrals(layout)
            .expansionError(Precision.tight(gaussians.problem()))
            .map(error -> error.of(wavefunction, tight.means(alpha)))
            .orElse(0.0);
    return new Evaluation(
        components,
        tight.integrationError(training, alpha)
            + expansionError
            + conditioningError(tight, alpha, components.total()),
        gaussians.spin().squared(),
        0,
        Moments.of(
            gaussians.problem().system(),
            gaussians.sector(),
            forms ->
                wavefunction.means(
                    forms.stream()
                        .map(
                            form ->
                                model
                                    .integrals(layout)
                                    .of(form, Precision.tight(gaussians.problem())))
                        .toList())),
        wavefunction,
        Map.of(),
        new TreeMap<>(
            Map.of(
                "sector", gaussians.sector().toString(),
                "shifted_axes",
                    layout.shifted().stream()
                        .map(axis -> "xyz".substring(axis, axis + 1))
                        .collect(Collectors.joining()),
                "integrals", model.closedForm() ? "closed" : "gaussians")),
        List.of());
  }

  @Override
  public SavedState save() {
    return new SavedState(
        Map.of(
            "sector", new double[] {sector},
            "tightenings", new double[] {tightenings},
            "floor", new double[] {superposition.floor()},
            "position", position));
  }

  @Override
  public int rank() {
    return position.length / layout.parameters();
  }

  @Override
  public double[] position() {
    return position;
  }

  @Override
  public void moveTo(double[] point) {
    position = point;
  }

  @Override
  public void close() {
    superposition.close();
    featureMap.close();
  }
}
