package org.sogtnn.ansatz.product;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.api.Observables;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Moments;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Problem;

/**
 * Expectation values over the terms of a tensor neural network, with their orbitals held fixed.
 * Each takes the exchange that makes many-electron functions of the terms, and their coefficients.
 */
record Expectations(
    Problem problem, Discretisation discretisation, Sector sector, List<List<Orbital>> terms) {
  Energies energies(Precision precision, Exchange exchange) {
    double noise =
        discretisation
            .operators()
            .expansionError(precision)
            .map(ExpansionError::cancellationNoise)
            .orElse(0.0);
    try (Elements elements =
        elements(exchange, discretisation.hamiltonian(precision).stream().map(Quantity::of))) {
      return new Energies(problem, elements.matrices(discretisation.features().of(terms)), noise);
    }
  }

  Observables observables(Exchange exchange, double[] alpha) {
    AxisOperators operators = discretisation.operators();
    return Moments.of(
        problem.system(),
        sector,
        forms ->
            means(
                exchange,
                alpha,
                forms.stream()
                    .map(
                        form -> Quantity.of(operators.of(form, Precision.tight(problem), false)))));
  }

  /** Returns how many electrons lie near the box's wall. */
  double edge(Exchange exchange, double[] alpha) {
    return mean(exchange, alpha, Quantity.of(discretisation.space().edge()));
  }

  /** Returns 1 + ⟨T_ij⟩ of the trained function, for each pair of equal spin. */
  double[] antisymmetryErrors(Antisymmetry antisymmetry, double[] alpha) {
    return Arrays.stream(
            means(antisymmetry.trained(), alpha, antisymmetry.transpositions().stream()))
        .map(mean -> Math.max(0, 1 + mean))
        .toArray();
  }

  double mean(Exchange exchange, double[] alpha, Quantity quantity) {
    return means(exchange, alpha, Stream.of(quantity))[0];
  }

  List<Operation> projector() {
    return discretisation.space().projector(sector);
  }

  private double[] means(Exchange exchange, double[] alpha, Stream<Quantity> quantities) {
    try (Elements elements = elements(exchange, quantities)) {
      return elements.means(discretisation.features().of(terms), alpha);
    }
  }

  /** Returns the overlap, followed by the quantities. */
  private Elements elements(Exchange exchange, Stream<Quantity> quantities) {
    return discretisation.elements(
        sector, exchange, Stream.concat(Stream.of(Quantity.of(exchange)), quantities).toList());
  }
}
