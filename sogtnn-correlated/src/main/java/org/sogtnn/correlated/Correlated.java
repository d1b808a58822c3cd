package org.sogtnn.correlated;

import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.api.InputException;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.spin.Symmetriser;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** The {@code correlated} ansatz: a sum of Gaussians in all the electrons' coordinates at once. */
public final class Correlated implements Ansatz {
  /** Seven electrons would need 5,040 orders for each pair of terms. */
  private static final int MOST_ELECTRONS = 6;

  @Override
  public String name() {
    return "correlated";
  }

  @Override
  public String description() {
    return "explicitly correlated Gaussians, for up to six particles; not a neural network";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.oneOf(
            "integrals",
            List.of("auto", "gaussians"),
            "auto takes the closed form of 1/r where it has one"));
  }

  @Override
  public boolean takesAnyHamiltonian() {
    return true;
  }

  @Override
  public boolean usesQuadrature() {
    return false;
  }

  @Override
  public Model model(Options options, Problem problem) {
    QuantumSystem system = problem.system();
    if (system.positions() > MOST_ELECTRONS
        || new Symmetriser(system).orders() > CombinatoricsUtils.factorial(MOST_ELECTRONS)) {
      throw new InputException(
          "'correlated' sums over all N! orders of identical particles, so it takes at most "
              + MOST_ELECTRONS
              + ", not "
              + system.eachParticle().size()
              + (system.isFree() ? "; a free system may have a seventh of another species" : "")
              + ". Use the ansatz hard, whose cost is polynomial.");
    }
    return new CorrelatedModel(
        problem, new GaussianSectors(problem).all(options.isAuto("integrals")));
  }
}
