package org.sogtnn.ansatz.determinant;

import java.util.List;
import java.util.Optional;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.measure.SolvedState;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.term.Form;

/**
 * The matrix elements between terms on one grid, and what else depends on how terms make a
 * wavefunction.
 */
public interface Integrals {
  /** Returns the layout of a term's features. */
  Features features();

  /** Returns the operator of each term of the Hamiltonian. The tight ones are never compressed. */
  List<Operator> hamiltonian(Precision precision);

  /** Returns the tight operator of something to measure. */
  Operator observable(Form form);

  /**
   * Returns the elements of some quantities, whose operators have this precision, between projected
   * terms.
   */
  Elements elements(
      Sector sector, Exchange exchange, Precision precision, List<Formula.Quantity> quantities);

  /** Returns the wavefunction of some terms, with coefficients that give norm 1. */
  SolvedState state(Sector sector, Exchange exchange, List<List<Orbital>> terms, double[] alpha);

  /**
   * Returns the tight operator of the kinetic energy that {@link #hamiltonian} counts in the
   * electrons' repulsion, with its sign reversed. The reported components are corrected by it.
   */
  default Optional<Operator> kineticPartOfRepulsion() {
    return Optional.empty();
  }

  /** Returns the hartree by which tight expansions of the integrals' own may be wrong. */
  default double expansionError() {
    return 0;
  }
}
