package org.sogtnn.ansatz.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.ansatz.determinant.Formula;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.ansatz.network.Network;
import org.sogtnn.api.Components;
import org.sogtnn.api.Observables;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Moments;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Problem;

/** Expectation values of a tensor neural network with its terms held fixed. */
final class Measurement {
  /** The density near the wall may be this many times the tolerance, and always this much. */
  private static final double EDGE_FACTOR = 10;

  private static final double EDGE_FLOOR = 1e-8;

  /** Projecting the spin of the right state raises its energy by less than this share of ⟨T⟩. */
  private static final double SPIN_GAP = 1e-3;

  private final Problem problem;
  private final Discretisation discretisation;
  private final Sector sector;
  private final Antisymmetry antisymmetry;
  private final List<List<Orbital>> terms;
  private final double[][] features;
  private final double[] trained;

  Measurement(
      ProductModel model,
      Discretisation discretisation,
      Sector sector,
      Antisymmetry antisymmetry,
      List<List<Orbital>> terms,
      double[] alpha) {
    problem = model.problem();
    this.discretisation = discretisation;
    this.sector = sector;
    this.antisymmetry = antisymmetry;
    this.terms = terms;
    features = discretisation.features().of(terms);
    trained = alpha;
  }

  /** Returns whether the box is too small for the state. */
  boolean reachesWall() {
    return isCrowded(edge(antisymmetry.trained(), trained));
  }

  /** Returns how often the training operator must be tightened for this wavefunction. */
  int tighteningsNeeded(int present) {
    return Energies.tighteningsNeeded(
        problem, present, precision -> energies(precision, antisymmetry.trained()), trained);
  }

  Map<String, Double> truncationErrors() {
    return discretisation
        .operators()
        .truncationErrors(
            operator -> means(antisymmetry.trained(), trained, List.of(Quantity.of(operator)))[0]);
  }

  /** Returns 1 + ⟨T_ij⟩ for each pair of equal spin. */
  double[] antisymmetryErrors() {
    return Arrays.stream(means(antisymmetry.trained(), trained, antisymmetry.transpositions()))
        .map(mean -> Math.max(0, 1 + mean))
        .toArray();
  }

  Evaluation evaluate(Precision training, Superposition superposition) {
    QuantumSystem system = problem.system();
    Exchange exact = antisymmetry.exact();
    Energies energies = energies(Precision.tight(problem), exact);
    // An excited root is a bound only if it is solved for with the operator that is reported.
    boolean resolve =
        problem.goal().state() > 0 || Matrices.quadratic(energies.overlap(), trained) < 1e-4;
    double[] alpha =
        resolve ? superposition.solve(energies.hamiltonian(), energies.overlap()).alpha() : trained;
    Components components = energies.components(alpha);
    Map<String, Double> diagnostics = new TreeMap<>();
    List<String> warnings = new ArrayList<>();
    double violation =
        antisymmetry.penalty() > 0 ? measurePenalty(components.total(), diagnostics, warnings) : 0;
    if (problem.goal().state() > 0 && !antisymmetry.spin().equals("full")) {
      warnOfHigherSpins(components, warnings);
    }
    double edge = edge(exact, alpha);
    diagnostics.put("edge_density", edge);
    if (isCrowded(edge)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.1e of an electron lies near the box's wall, which raises the energy. If the state is bound, set a larger box option on the ansatz.",
              edge));
    }
    double spinZ = (system.multiplicity() - 1) / 2.0;
    double exchanged =
        means(
            exact, alpha, List.of(Quantity.of(exact.transposed(Exchange.pairs(system, false), 1))))[
            0];
    double[] normalised =
        MathArrays.scale(1 / Math.sqrt(Matrices.quadratic(energies.overlap(), alpha)), alpha);
    var wavefunction =
        new ProductWavefunction(problem, discretisation, projector(), exact, terms, normalised);
    double expansionError =
        discretisation
            .operators()
            .expansionError(Precision.tight(problem))
            .map(error -> error.of(wavefunction, energies.means(alpha)))
            .orElse(0.0);
    return new Evaluation(
        components,
        energies.integrationError(energies(training, exact), alpha)
            + expansionError
            + kineticRounding(normalised, energies.overlap()),
        spinZ * (spinZ + 1) + system.spinDown() - exchanged,
        violation,
        observables(alpha),
        wavefunction,
        diagnostics,
        derived(training),
        warnings);
  }

  /** Warns if the root that training followed lies well under the root of exact spin. */
  private void warnOfHigherSpins(Components projected, List<String> warnings) {
    double followed =
        energies(Precision.tight(problem), antisymmetry.trained()).components(trained).total();
    if (projected.total() - followed > SPIN_GAP * projected.kinetic()) {
      warnings.add(
          "Training counted states of a higher spin, and so followed another state. The energy has exact spin and is a bound, but it may be a poor one. Use the ansatz hard with spin=auto, or correlated.");
    }
  }

  /** All terms share the axes' matrices, so spreading the weight averages none of it away. */
  private double kineticRounding(double[] alpha, double[][] overlap) {
    List<AxisBasis> axes = discretisation.space().axes();
    double sum = 0;
    double total = 0;
    for (int t = 0; t < alpha.length; t++) {
      double weight = alpha[t] * alpha[t] * overlap[t][t];
      total += weight;
      for (Orbital orbital : terms.get(t)) {
        for (int a = 0; a < axes.size(); a++) {
          sum += weight * axes.get(a).rounding().applyAsDouble(orbital.factors().get(a));
        }
      }
    }
    return sum / Math.min(1, total);
  }

  /** Records the raw and penalised energies, and returns the paper's antisymmetry error. */
  private double measurePenalty(
      double energy, Map<String, Double> diagnostics, List<String> warnings) {
    double raw =
        energies(Precision.tight(problem), antisymmetry.trained()).components(trained).total();
    double[] errors = antisymmetryErrors();
    double penalised = raw + antisymmetry.penalty() * Arrays.stream(errors).sum();
    double worst = Arrays.stream(errors).max().orElse(0);
    diagnostics.put("raw_energy", raw);
    diagnostics.put("penalised_energy", penalised);
    // The forbidden part lowers the penalised value only if the penalty fails to lift it.
    if (worst > 0.01 || penalised < energy - problem.goal().tolerance() * Math.abs(energy)) {
      warnings.add(
          "The penalty is too weak, or the rank too low, to keep the state out of the forbidden"
              + " sector. The energy is still a bound, but the raw and penalised values are not.");
    }
    return worst;
  }

  private Observables observables(double[] alpha) {
    return Moments.of(
        problem.system(),
        sector,
        forms ->
            means(
                antisymmetry.exact(),
                alpha,
                forms.stream()
                    .map(
                        form ->
                            Quantity.of(
                                discretisation
                                    .operators()
                                    .of(form, Precision.tight(problem), false)))
                    .toList()));
  }

  private Map<String, Object> derived(Precision training) {
    Map<String, Object> derived = new TreeMap<>();
    derived.put("sector", sector.toString());
    derived.put("spin_projection", antisymmetry.spin());
    derived.put(
        "box",
        slashed(
            Arrays.stream(discretisation.margins())
                .mapToObj(margin -> String.format(Locale.ROOT, "%.4g", margin))));
    derived.put("functions", slashed(discretisation.space().axes().stream().map(AxisBasis::size)));
    derived.put("nodes", slashed(discretisation.space().axes().stream().map(AxisBasis::nodes)));
    derived.put("width", slashed(discretisation.networks().stream().map(Network::width)));
    derived.put(
        "training_terms",
        discretisation.hamiltonian(training).stream()
            .mapToInt(part -> part.couplings().size())
            .sum());
    if (antisymmetry.penalty() > 0) {
      derived.put("penalty", antisymmetry.penalty());
    }
    return derived;
  }

  private static String slashed(Stream<?> values) {
    return values.map(String::valueOf).collect(Collectors.joining("/"));
  }

  private double edge(Exchange exchange, double[] alpha) {
    return means(exchange, alpha, List.of(Quantity.of(discretisation.space().edge())))[0];
  }

  private boolean isCrowded(double edge) {
    return edge > Math.max(EDGE_FLOOR, EDGE_FACTOR * problem.goal().tolerance());
  }

  private Energies energies(Precision precision, Exchange exchange) {
    return new Energies(
        problem,
        matrices(
            exchange, discretisation.hamiltonian(precision).stream().map(Quantity::of).toList()),
        discretisation
            .operators()
            .expansionError(precision)
            .map(ExpansionError::cancellationNoise)
            .orElse(0.0));
  }

  private double[] means(Exchange exchange, double[] alpha, List<Quantity> quantities) {
    double[] values =
        matrices(exchange, quantities).stream()
            .mapToDouble(matrix -> Matrices.quadratic(matrix, alpha))
            .toArray();
    return Arrays.stream(values).skip(1).map(value -> value / values[0]).toArray();
  }

  /** Returns the overlap matrix, then the quantities'. */
  private List<double[][]> matrices(Exchange exchange, List<Quantity> quantities) {
    List<Quantity> all =
        Stream.concat(Stream.of(Quantity.of(exchange)), quantities.stream()).toList();
    try (Elements elements =
        Elements.of(
            () -> Formula.of(discretisation.features(), projector(), exchange, all),
            problem.engine())) {
      return elements.matrices(features);
    }
  }

  private List<Operation> projector() {
    return discretisation.space().projector(sector);
  }
}
