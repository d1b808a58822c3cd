package org.sogtnn.ansatz.product;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.ansatz.determinant.Integrals;
import org.sogtnn.api.Components;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Means;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * Expectation values over the terms of a tensor neural network, with their orbitals held fixed.
 * Each takes the exchange that makes many-electron functions of the terms, and their coefficients.
 *
 * @param training the precision of the training operator
 * @param refinements how often the training grid is refined for the energy and the observables
 */
record Expectations(
    ProductModel model,
    Representation representation,
    Precision training,
    int refinements,
    Sector sector,
    List<List<Orbital>> terms) {
  Problem problem() {
    return model.problem();
  }

  /** Returns these expectations with more nodes under the energy. */
  Expectations refined() {
    return new Expectations(model, representation, training, refinements + 1, sector, terms);
  }

  /** Returns the expectations over other terms. */
  Expectations with(List<List<Orbital>> others) {
    return new Expectations(model, representation, training, refinements, sector, others);
  }

  Discretisation discretisation() {
    return model.boxes().get(representation);
  }

  /** Returns the integrals of the tight operator. */
  Integrals tight() {
    return box(Precision.tight(problem())).integrals();
  }

  Energies energies(Precision precision, Exchange exchange) {
    Discretisation box = box(precision);
    double noise =
        box.operators()
            .expansionError(precision)
            .map(ExpansionError::cancellationNoise)
            .orElse(0.0);
    try (Elements elements =
        elements(
            exchange,
            precision,
            box.integrals().hamiltonian(precision).stream().map(Quantity::of))) {
      return new Energies(problem(), elements.matrices(features(box)), noise);
    }
  }

  /** Returns the parts of the energy, from the tight operator's matrices. */
  Components components(Energies energies, Exchange exchange, double[] alpha) {
    double[] means =
        corrected(energies.means(alpha), problem().hamiltonian().forms(), exchange, alpha);
    return problem().hamiltonian().components(means, problem().nuclearRepulsion());
  }

  Means means(Exchange exchange, double[] alpha) {
    return forms ->
        corrected(
            tightMeans(exchange, alpha, forms.stream().map(this::operator)),
            forms,
            exchange,
            alpha);
  }

  private Operator operator(Form form) {
    int term = problem().hamiltonian().forms().indexOf(form);
    return term < 0
        ? tight().observable(form)
        : tight().hamiltonian(Precision.tight(problem())).get(term);
  }

  /** Gives back the kinetic energy that a cusp factor's integrals count as repulsion. */
  private double[] corrected(double[] means, List<Form> forms, Exchange exchange, double[] alpha) {
    List<Form> own = problem().hamiltonian().forms();
    double[] signs =
        forms.stream()
            .mapToDouble(
                form ->
                    form instanceof Form.Kinetic
                        ? -1
                        : form instanceof Form.Pair && own.contains(form) ? 1 : 0)
            .toArray();
    tight()
        .kineticPartOfRepulsion()
        .filter(operator -> Arrays.stream(signs).anyMatch(sign -> sign != 0))
        .ifPresent(
            operator ->
                Matrices.addScaled(
                    means, tightMeans(exchange, alpha, Stream.of(operator))[0], signs));
    return means;
  }

  /** Returns the mean of each of some sums of operators. */
  double[] meansOfSums(Exchange exchange, double[] alpha, List<List<Form>> sums) {
    return means(
        exchange,
        Precision.tight(problem()),
        alpha,
        sums.stream()
            .map(
                forms ->
                    new Quantity(forms.stream().map(tight()::observable).toList(), List.of())));
  }

  /** Returns how many electrons lie near the box's wall. */
  double edge(Exchange exchange, double[] alpha) {
    return mean(exchange, alpha, Quantity.of(discretisation().space().edge()));
  }

  /** Returns 1 + ⟨T_ij⟩ of the trained function, for each pair of equal spin. */
  double[] antisymmetryErrors(Antisymmetry antisymmetry, double[] alpha) {
    return Arrays.stream(
            means(antisymmetry.trained(), training, alpha, antisymmetry.transpositions().stream()))
        .map(mean -> Math.max(0, 1 + mean))
        .toArray();
  }

  /** Returns the mean of a quantity whose operators lie on the training grid. */
  double mean(Exchange exchange, double[] alpha, Quantity quantity) {
    return means(exchange, training, alpha, Stream.of(quantity))[0];
  }

  private double[] tightMeans(Exchange exchange, double[] alpha, Stream<Operator> operators) {
    return means(exchange, Precision.tight(problem()), alpha, operators.map(Quantity::of));
  }

  private double[] means(
      Exchange exchange, Precision precision, double[] alpha, Stream<Quantity> quantities) {
    try (Elements elements = elements(exchange, precision, quantities)) {
      return elements.means(features(box(precision)), alpha);
    }
  }

  /** Returns the overlap, followed by the quantities. */
  private Elements elements(Exchange exchange, Precision precision, Stream<Quantity> quantities) {
    return box(precision)
        .integrals()
        .elements(
            sector,
            exchange,
            precision,
            Stream.concat(Stream.of(Quantity.of(exchange)), quantities).toList());
  }

  /**
   * With a cusp factor the integrands are not products of two basis functions, so the grid does not
   * integrate them exactly. The final operator therefore gets more nodes than the one that it is
   * compared with, and their difference includes the grid's error.
   */
  private Discretisation box(Precision precision) {
    return model
        .boxes()
        .refined(
            representation, refinements + (precision.isFinal() && representation.cusp() ? 1 : 0));
  }

  private double[][] features(Discretisation box) {
    return box.features()
        .of(box.equals(discretisation()) ? terms : box.adopt(terms, discretisation()));
  }
}
