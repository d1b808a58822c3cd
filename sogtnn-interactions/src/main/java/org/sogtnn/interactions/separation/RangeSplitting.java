package org.sogtnn.interactions.separation;

import java.util.Optional;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Separation;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Problem;

/**
 * The paper's method, in its section 4, for any potential that expands in Gaussians. On Cartesian
 * axes each Gaussian is a product, and its width decides how it is integrated.
 */
public final class RangeSplitting implements Separation.Provider {
  private record Cartesian(Problem problem, Scales scales, int kernels, double cancellationNoise)
      implements Separation {
    @Override
    public AxisOperators operators(GridPlan plan) {
      return new GaussianOperators(problem, scales, plan);
    }

    @Override
    public String coordinates() {
      return "cartesian";
    }

    @Override
    public boolean swapsAxes() {
      return true;
    }

    @Override
    public boolean expandsPairFunctions() {
      return true;
    }
  }

  @Override
  public Optional<Separation> separation(
      Problem problem, Scales scales, Expansion.Request typical) {
    // In 3D the interaction decides between Cartesian and spherical coordinates. It does so even
    // when it appears in no term, as for one electron in a trap.
    boolean chooses =
        problem.system().dimensions() == 3
            || problem.hamiltonian().potentials().contains(problem.potential());
    if (chooses
        && !DirectOperators.takes(problem, problem.potential())
        && !(problem.expand(typical) instanceof Expansion.Gaussians)) {
      return Optional.empty();
    }
    var expansions =
        new ExpansionError(
            problem, typical, potential -> DirectOperators.takes(problem, potential));
    int kernels =
        problem.hamiltonian().potentials().stream()
            .filter(expansions.exact().negate())
            .mapToInt(potential -> expansions.gaussians(potential).terms().size())
            .max()
            .orElse(1);
    return Optional.of(new Cartesian(problem, scales, kernels, expansions.cancellationNoise()));
  }
}
