package org.sogtnn.interactions.separation;

import java.util.Optional;
import java.util.OptionalInt;
import org.sogtnn.api.InputException;
import org.sogtnn.api.StateSymmetry;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Separation;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/** Spherical coordinates about one centre, for any potential that expands in multipoles. */
public final class MultipoleExpansion implements Separation.Provider {
  /**
   * The tight operator has few more multipoles than the trained one, so it costs only about this
   * many steps.
   */
  private static final int EVALUATION_STEPS = 12;

  private record Spherical(Problem problem, Scales scales, Expansion.Multipoles multipoles)
      implements Separation {
    @Override
    public AxisOperators operators(GridPlan plan) {
      return new MultipoleOperators(problem, scales, multipoles, plan);
    }

    @Override
    public String coordinates() {
      return "spherical to order " + multipoles.order();
    }

    @Override
    public boolean swapsAxes() {
      return false;
    }

    @Override
    public boolean hasOrders() {
      return true;
    }

    @Override
    public OptionalInt evaluationSteps() {
      return OptionalInt.of(EVALUATION_STEPS);
    }
  }

  @Override
  public Optional<Separation> separation(
      Problem problem, Scales scales, Expansion.Request typical) {
    if (!(problem.expand(typical) instanceof Expansion.Multipoles multipoles)) {
      return Optional.empty();
    }
    if (!problem.system().particles().isEmpty()
        || !problem.hamiltonian().forms(Form.Along.class).isEmpty()
        || !problem.hamiltonian().potentials().stream().allMatch(problem.potential()::equals)) {
      throw new InputException(
          "Spherical harmonics serve electrons with one interaction, in no external potential but a trap or a field. Use a Gaussian interaction, such as sog.");
    }
    if (!problem.hamiltonian().forms().stream()
        .allMatch(form -> MultipoleOperators.takes(form, problem))) {
      throw new InputException(
          "Spherical harmonics expand about one centre, so they serve atoms and isotropic traps, not molecules. Use a Gaussian interaction, such as sog.");
    }
    StateSymmetry symmetry = problem.goal().stateSymmetry();
    if (!symmetry.swapped().isEmpty()) {
      throw new InputException("Spherical coordinates cannot swap axes. Give the parities alone.");
    }
    if (!symmetry.omitsMirror(0) && symmetry.omitsMirror(1)) {
      throw new InputException("In spherical coordinates, a parity along x needs one along y too.");
    }
    return Optional.of(new Spherical(problem, scales, multipoles));
  }
}
