package org.sogtnn.core.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Cholesky;
import org.sogtnn.core.linear.Eigenproblem;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Response;
import org.sogtnn.spi.Trial;

/**
 * The polarisability and the excited states of a solved sum of basis functions Ψ.
 *
 * <p>Both have errors that are linear in Ψ's, and depend most on its tail, which hardly affects the
 * energy and so is poorly trained. The response functions that are trained here do cover the tail.
 * For the refined values, similar terms are therefore added to Ψ.
 */
final class DipoleResponse {
  /** The terms for each root at the start. */
  private static final int FIRST_RANK = 6;

  /** The shift of an eigenproblem lies this share of the energy's size under Ψ's. */
  private static final double MARGIN = 0.02;

  /**
   * One version of Ψ: its energy without the nuclei's repulsion, and the sectors that the dipole
   * leads to.
   */
  private record State(double energy, List<DipoleSector> sectors) {}

  private final Problem problem;
  private final Superposition.Rules rules;
  private final ParametricTrial solved;
  private final Scales scales;
  private final State plain;

  /** The functions that are trained, for each sector. */
  private final List<List<ParametricTrial>> trials = new ArrayList<>();

  /**
   * Takes the problem with a goal as high as the highest state that is wanted, and Ψ with its
   * rules.
   */
  DipoleResponse(Problem problem, Superposition.Rules rules, ParametricTrial solved) {
    this.problem = problem;
    this.rules = rules;
    this.solved = solved;
    scales = Scales.of(problem);
    plain = state(solved.terms());
  }

  private State state(List<double[]> terms) {
    double[][] features = solved.features(terms);
    Eigenproblem eigenproblem = tight(solved.functions(), features);
    double[] alpha = Superposition.required(eigenproblem.root(0, shifted(eigenproblem))).vector();
    return new State(
        Matrices.quadratic(eigenproblem.hamiltonian(), alpha),
        solved.functions().dipoleSectors(terms, features, alpha, problem));
  }

  private State refined() {
    Stream<double[]> further =
        IntStream.range(0, trials.size())
            .boxed()
            .flatMap(
                k ->
                    trials.get(k).stream()
                        .flatMap(trial -> trial.terms().stream())
                        .map(plain.sectors.get(k).counterpart()));
    return state(Stream.concat(solved.terms().stream(), further).toList());
  }

  private <T> Response<T> response(BiFunction<State, Boolean, T> measure) {
    return new Response<>(
        trials.stream().<Trial>flatMap(List::stream).toList(),
        () -> measure.apply(plain, false),
        () -> measure.apply(refined(), true));
  }

  /** Returns the features of all the terms of one sector. */
  private double[][] features(int sector, State state, boolean withImages) {
    Stream<double[]> trained = trials.get(sector).stream().flatMap(trial -> trial.terms().stream());
    return trials
        .get(sector)
        .get(0)
        .features(
            Stream.concat(
                    trained,
                    withImages ? state.sectors.get(sector).images().stream() : Stream.empty())
                .toList());
  }

  /** Each component of the dipole gets its own first-order function. */
  Response<double[][]> polarizability(RandomGenerator random) {
    for (DipoleSector sector : plain.sectors) {
      trials.add(
          sector.components().stream()
              .map(component -> start(hylleraas(plain, sector, component), 1, random))
              .toList());
    }
    return response(
        (state, withImages) -> {
          double[][] tensor = new double[3][3];
          IntStream.range(0, trials.size())
              .forEach(
                  k -> fill(tensor, state, state.sectors.get(k), features(k, state, withImages)));
          return tensor;
        });
  }

  private BasisFunctions hylleraas(
      State state, DipoleSector sector, DipoleSector.Component component) {
    return new ResponseFunctions(
        sector,
        elements ->
            new HylleraasElements(
                elements, component.length(), sector.state(), state.energy, scales));
  }

  /**
   * Writes α_ab = 2 b_aᵀM⁻¹b_b for the axes of one sector, in the notation of {@link
   * HylleraasElements}. Taking the terms of all those axes together makes the error of a mixed
   * entry as small as a diagonal one's.
   */
  private void fill(double[][] tensor, State state, DipoleSector sector, double[][] features) {
    List<DipoleSector.Component> components = sector.components();
    Eigenproblem matrices = tight(hylleraas(state, sector, components.get(0)), features);
    Cholesky factor = Superposition.required(matrices.shiftBelow(0, 0, problem.engine())).factor();
    List<double[]> images =
        components.stream()
            .map(component -> factor.forward(once(component.length(), features)))
            .toList();
    for (int a = 0; a < images.size(); a++) {
      for (int b = 0; b < images.size(); b++) {
        List<Integer> rows = components.get(a).axes();
        for (int k = 0; k < rows.size(); k++) {
          tensor[rows.get(k)][components.get(b).axes().get(k)] =
              2 * Matrices.dot(images.get(a), images.get(b));
        }
      }
    }
  }

  /** All states of a sector share their terms, which are trained on the mean of their energies. */
  Response<List<List<Response.Level>>> spectrum(int count, RandomGenerator random) {
    for (DipoleSector sector : plain.sectors) {
      trials.add(
          List.of(
              start(
                  new ResponseFunctions(sector, UnaryOperator.identity()),
                  roots(sector, count),
                  random)));
    }
    return response(
        (state, withImages) ->
            IntStream.range(0, trials.size())
                .mapToObj(
                    k ->
                        levels(
                            state.energy,
                            state.sectors.get(k),
                            features(k, state, withImages),
                            count))
                .toList());
  }

  /**
   * In the solved state's own sector, the lowest root is that state again. Where several axes lead
   * to one sector its levels may be degenerate. One more root is then found, to show whether the
   * highest level has further states.
   */
  private static int roots(DipoleSector sector, int count) {
    int axes = sector.components().size();
    return count * axes + (axes > 1 ? 1 : 0) + (sector.state().isPresent() ? 1 : 0);
  }

  /**
   * With the gap ω and D dimensions, the oscillator strength is (2/D) ω |⟨n|d|Ψ⟩|² in the length
   * form, and (2/D) |⟨n|[H, d]|Ψ⟩|²/ω in the velocity form.
   */
  private List<Response.Level> levels(
      double energy, DipoleSector sector, double[][] features, int count) {
    Eigenproblem eigenproblem = tight(sector.functions(), features);
    List<Eigenproblem.Root> roots =
        Superposition.required(
            eigenproblem.roots(
                roots(sector, count) - 1,
                sector.state().isPresent() ? 1 : 0,
                shifted(eigenproblem)));
    List<double[]> lengths =
        sector.components().stream().map(part -> once(part.length(), features)).toList();
    List<double[]> velocities =
        sector.components().stream().map(part -> once(part.velocity(), features)).toList();
    int copies = sector.components().get(0).axes().size();
    double factor = 2.0 * copies / problem.system().dimensions();
    List<Response.Level> levels = new ArrayList<>();
    for (Eigenproblem.Root root : roots) {
      double[] alpha = root.vector();
      double level = Matrices.quadratic(eigenproblem.hamiltonian(), alpha);
      double gap = level - energy;
      levels.add(
          0,
          new Response.Level(
              level + problem.nuclearRepulsion(),
              copies,
              factor * gap * squared(lengths, alpha),
              factor * squared(velocities, alpha) / gap));
    }
    return levels;
  }

  /** Computes the elements between some terms and a known state, and then releases the kernels. */
  private static double[] once(KnownState known, double[][] features) {
    double[] couplings = known.against(features);
    known.elements().close();
    return couplings;
  }

  private static double squared(List<double[]> couplings, double[] alpha) {
    return couplings.stream().mapToDouble(row -> Math.pow(Matrices.dot(row, alpha), 2)).sum();
  }

  private Eigenproblem tight(BasisFunctions functions, double[][] features) {
    try (Elements elements =
        functions.elements(List.of(problem.hamiltonian().forms()), Precision.tight(problem))) {
      List<double[][]> matrices = elements.matrices(features);
      return new Eigenproblem(
          matrices.get(Superposition.HAMILTONIAN),
          matrices.get(Superposition.OVERLAP),
          rules.ridge());
    }
  }

  private Eigenproblem.Shifted shifted(Eigenproblem eigenproblem) {
    return Superposition.required(
        eigenproblem.shiftBelow(solved.floor(), MARGIN * rules.energyScale(), problem.engine()));
  }

  private ParametricTrial start(BasisFunctions functions, int roots, RandomGenerator random) {
    var own =
        new Superposition.Rules(
            roots - 1, roots > 1, rules.softness(), rules.ridge(), rules.energyScale());
    var trial = new ParametricTrial(problem, functions, 0, own, 0, -rules.energyScale());
    if (!trial.begin(0, FIRST_RANK * roots, random)) {
      trial.close();
      throw new InputException("No first guess lies in the sector '" + functions.sector() + "'.");
    }
    return trial;
  }
}
