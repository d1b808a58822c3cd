package org.sogtnn.ansatz.determinant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.measure.SolvedState;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/** The integrals of terms that are plain products or determinants. */
public final class DeterminantIntegrals implements Integrals {
  private final Problem problem;
  private final AxisOperators operators;
  private final boolean compressed;
  private final Features features;
  private final Map<Precision, List<Operator>> hamiltonians = new HashMap<>();

  /** Takes whether training may truncate its kernels. */
  public DeterminantIntegrals(Problem problem, AxisOperators operators, boolean compressed) {
    this.problem = problem;
    this.operators = operators;
    this.compressed = compressed;
    features = new Features(operators.coordinates().axes(), problem.engine());
  }

  @Override
  public Features features() {
    return features;
  }

  @Override
  public List<Operator> hamiltonian(Precision precision) {
    return hamiltonians.computeIfAbsent(
        precision,
        key ->
            problem.hamiltonian().forms().stream()
                .map(form -> operators.of(form, key, compressed && !key.isFinal()))
                .toList());
  }

  @Override
  public Operator observable(Form form) {
    return operators.of(form, Precision.tight(problem), false);
  }

  @Override
  public Elements elements(
      Sector sector, Exchange exchange, Precision precision, List<Formula.Quantity> quantities) {
    List<Operation> projector = operators.coordinates().projector(sector);
    return Elements.of(
        () -> Formula.of(features, projector, exchange, quantities), problem.engine());
  }

  @Override
  public SolvedState state(
      Sector sector, Exchange exchange, List<List<Orbital>> terms, double[] alpha) {
    return new ProductWavefunction(
        problem, operators.coordinates(), features, sector, exchange, terms, alpha);
  }
}
