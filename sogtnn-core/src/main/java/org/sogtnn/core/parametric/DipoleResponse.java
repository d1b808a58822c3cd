package org.sogtnn.core.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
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
 * The polarisability and the excited states of a solved sum of basis functions.
 *
 * @param rules those of the solved state
 * @param energy that of the solved state, without the nuclei's repulsion
 */
record DipoleResponse(
    Problem problem, Superposition.Rules rules, double energy, List<DipoleSector> sectors) {
  /** The terms for each root at the start. */
  private static final int FIRST_RANK = 6;

  /** Each component of the dipole gets its own first-order function. */
  Response<double[][]> polarizability(RandomGenerator random) {
    Scales scales = Scales.of(problem);
    List<List<ParametricTrial>> trials = new ArrayList<>();
    for (DipoleSector sector : sectors) {
      List<ParametricTrial> ofSector = new ArrayList<>();
      for (DipoleSector.Component component : sector.components()) {
        ofSector.add(
            start(
                new ResponseFunctions(
                    sector,
                    plain ->
                        new HylleraasElements(
                            plain, component.length(), sector.state(), energy, scales)),
                1,
                random));
      }
      trials.add(ofSector);
    }
    return new Response<>(
        trials.stream().<Trial>flatMap(List::stream).toList(),
        () -> {
          double[][] tensor = new double[3][3];
          IntStream.range(0, sectors.size())
              .forEach(k -> fill(tensor, sectors.get(k), trials.get(k)));
          return tensor;
        });
  }

  /**
   * Writes α_ab = 2 b_aᵀM⁻¹b_b for the axes of one sector, in the notation of {@link
   * HylleraasElements}. Taking the terms of all those axes together makes the error of a mixed
   * entry as small as a diagonal one's.
   */
  private void fill(double[][] tensor, DipoleSector sector, List<ParametricTrial> trials) {
    ParametricTrial first = trials.get(0);
    double[][] features =
        first.features(trials.stream().flatMap(trial -> trial.terms().stream()).toList());
    Cholesky factor =
        Superposition.required(
                tight(first.functions(), features).shiftBelow(0, 0, problem.engine()))
            .factor();
    List<DipoleSector.Component> components = sector.components();
    List<double[]> images =
        components.stream()
            .map(component -> factor.forward(component.length().against(features)))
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
    List<ParametricTrial> trials = new ArrayList<>();
    for (DipoleSector sector : sectors) {
      trials.add(
          start(
              new ResponseFunctions(sector, UnaryOperator.identity()),
              roots(sector, count),
              random));
    }
    return new Response<>(
        List.copyOf(trials),
        () ->
            IntStream.range(0, sectors.size())
                .mapToObj(k -> levels(sectors.get(k), trials.get(k), count))
                .toList());
  }

  /** In the solved state's own sector, the lowest root is that state again. */
  private static int roots(DipoleSector sector, int count) {
    return count * sector.components().size() + (sector.state().isPresent() ? 1 : 0);
  }

  /**
   * With the gap ω and D dimensions, the oscillator strength is (2/D) ω |⟨n|d|Ψ⟩|² in the length
   * form, and (2/D) |⟨n|[H, d]|Ψ⟩|²/ω in the velocity form.
   */
  private List<Response.Level> levels(DipoleSector sector, ParametricTrial trial, int count) {
    double[][] features = trial.features(trial.terms());
    Eigenproblem eigenproblem = tight(trial.functions(), features);
    Eigenproblem.Shifted shifted =
        Superposition.required(
            eigenproblem.shiftBelow(energy, 0.02 * rules.energyScale(), problem.engine()));
    List<double[]> lengths =
        sector.components().stream().map(part -> part.length().against(features)).toList();
    List<double[]> velocities =
        sector.components().stream().map(part -> part.velocity().against(features)).toList();
    int copies = sector.components().get(0).axes().size();
    double factor = 2.0 * copies / problem.system().dimensions();
    List<Response.Level> levels = new ArrayList<>();
    for (int index = sector.state().isPresent() ? 1 : 0; index < roots(sector, count); index++) {
      double[] alpha = Superposition.required(eigenproblem.root(index, shifted)).vector();
      double level = Matrices.quadratic(eigenproblem.hamiltonian(), alpha);
      double gap = level - energy;
      levels.add(
          new Response.Level(
              level + problem.nuclearRepulsion(),
              copies,
              factor * gap * squared(lengths, alpha),
              factor * squared(velocities, alpha) / gap));
    }
    return levels;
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
