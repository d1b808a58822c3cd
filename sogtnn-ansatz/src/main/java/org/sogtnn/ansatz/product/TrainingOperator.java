package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.function.Function;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.ansatz.determinant.Integrals;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Model;

/**
 * The Hamiltonian that a trial function trains on: its sector, its basis and its precision.
 *
 * @param model the problem and its grids
 * @param start the sector and the state
 * @param representation the box and the basis
 * @param tightenings how much finer than the tolerance the operator is; negative if it is looser
 */
record TrainingOperator(
    ProductModel model, Model.Start start, Representation representation, int tightenings) {

  TrainingOperator with(Representation other) {
    return new TrainingOperator(model, start, other, tightenings);
  }

  TrainingOperator tightened(int level) {
    return new TrainingOperator(model, start, representation, level);
  }

  Discretisation discretisation() {
    return model.boxes().get(representation);
  }

  Sector sector() {
    return model.sector(start.sector());
  }

  Precision precision() {
    return Precision.training(model.problem(), tightenings);
  }

  /** Returns the eigenproblem whose root is the loss, which includes any penalty. */
  Superposition loss(double floor) {
    Antisymmetry antisymmetry = model.antisymmetry();
    return superposition(antisymmetry.trained(), antisymmetry::loss, floor);
  }

  /** Returns the eigenproblem of the energy, with every term antisymmetrised. */
  Superposition antisymmetrised(double floor) {
    Exchange exact = model.antisymmetry().exact();
    return superposition(
        exact, parts -> List.of(Quantity.of(exact), new Quantity(parts, List.of())), floor);
  }

  private Superposition superposition(
      Exchange exchange, Function<List<Operator>, List<Quantity>> quantities, double floor) {
    Integrals integrals = discretisation().integrals();
    Elements elements =
        integrals.elements(
            sector(), exchange, precision(), quantities.apply(integrals.hamiltonian(precision())));
    return new Superposition(
        elements, model.rules(discretisation(), start), model.problem().engine(), floor);
  }
}
