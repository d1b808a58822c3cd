package org.example;

import java.util.List;
import org.sogtnn.api.InputException;
import org.sogtnn.core.parametric.ParametricModel;
import org.sogtnn.core.symmetry.Symmetry;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** An ansatz for the ground state of two electrons about one centre. */
public final class Exponentials implements Ansatz {
  @Override
  public String name() {
    return "exponentials";
  }

  @Override
  public String description() {
    return "sums of exp(-a r1 - b r2 - c r12), for two electrons";
  }

  @Override
  public boolean usesQuadrature() {
    return false;
  }

  @Override
  public Model model(Options options, Problem problem) {
    var symmetry = new Symmetry(problem);
    if (problem.system().electrons() != 2
        || problem.system().dimensions() != 3
        || !symmetry.nodeless()
        || !symmetry.equivalent(0, 1)
        || !symmetry.equivalent(1, 2)) {
      throw new InputException("'exponentials' takes the ground state of a spherical pair only.");
    }
    // Grow from 3 terms to 30, by 30% a stage of 200 steps, and end with 500 steps.
    var plan = new Model.Plan(30, 3, 3, 0, 1, 1.3, 200, 500);
    return new ParametricModel(problem, List.of(new Functions(problem)), plan);
  }
}
