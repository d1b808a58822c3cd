package org.sogtnn.shared;

import java.util.Arrays;
import java.util.List;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.shared.ci.DensityMatrices;
import org.sogtnn.shared.grid.GridOperators;
import org.sogtnn.shared.orbital.OrbitalIntegrals;
import org.sogtnn.shared.orbital.Orbitals;
import org.sogtnn.spi.Means;
import org.sogtnn.spi.term.Form;

/**
 * The means of operators in one state.
 *
 * @param masses those of its electron density
 */
record StateMeans(
    Setting setting, Multiconfiguration state, DensityMatrices densities, double[] masses)
    implements Means {
  @Override
  public double[] of(List<Form> forms) {
    return forms.stream().mapToDouble(this::of).toArray();
  }

  /** Returns the mean of the sum of some operators. */
  double ofSum(List<Form> forms) {
    return Arrays.stream(of(forms)).sum();
  }

  double of(Form form) {
    Orbitals orbitals = state.orbitals();
    GridOperators operators = setting.grids().operators(state.size(), 0);
    Precision tight = Precision.tight(setting.problem());
    if (form instanceof Form.Kinetic kinetic) {
      return kinetic.entry(0, 0)
          * densities.meanOfOneBody(orbitals.overlaps(orbitals.timesKinetic()));
    }
    if (form instanceof Form.Pair pair) {
      var integrals =
          new OrbitalIntegrals(
              setting
                  .grids()
                  .training(state.size())
                  .with(
                      operators.quick(
                          List.of(pair),
                          tight,
                          pair.potential() instanceof Distance
                              ? Grids.TRAINING_WAVES
                              : Grids.TIGHT_WAVES)),
              orbitals,
              new OrbitalIntegrals.Storage(false));
      return densities.meanOfTwoBody(integrals.twoBody());
    }
    return Matrices.dot(masses, operators.potential(List.of(form), tight));
  }
}
