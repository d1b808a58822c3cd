package org.sogtnn.core.parametric;

import static org.sogtnn.core.superposition.Superposition.HAMILTONIAN;
import static org.sogtnn.core.superposition.Superposition.OVERLAP;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * Hylleraas's functional ⟨u|H - E|u⟩ + 2⟨u|d|Ψ⟩, written as an eigenproblem.
 *
 * <p>With M = H - E S over the terms of u, and b_t = ⟨t|d|Ψ⟩, the functional's least value is
 * -bᵀM⁻¹b, which is minus half the polarisability. The problem Mα = λ bbᵀα has the single root λ =
 * 1/bᵀM⁻¹b. So with M in place of the Hamiltonian and bbᵀ in place of the overlap, whatever lowers
 * an energy raises the polarisability.
 *
 * <p>Where u may contain Ψ itself, M has a root near zero, of either sign. Adding a multiple of
 * |Ψ⟩⟨Ψ| lifts it, and leaves the answer alone, since the source (d - ⟨d⟩)Ψ is orthogonal to Ψ.
 */
final class HylleraasElements implements Elements {
  private final Elements plain;
  private final KnownState source;
  private final Optional<KnownState> state;
  private final double energy;
  private final double lift;
  private final double overSize;

  /** The features that the two vectors below belong to. One step asks for them several times. */
  private double[][] seen = new double[0][];

  private double[] couplings = new double[0];
  private double[] overlaps = new double[0];

  /** Takes the elements of S and H, and the energy E of Ψ without the nuclei's repulsion. */
  HylleraasElements(
      Elements plain, KnownState source, Optional<KnownState> state, double energy, Scales scales) {
    this.plain = plain;
    this.source = source;
    this.state = state;
    this.energy = energy;
    lift = scales.energy();
    // Measuring d in the size of the system makes λ a typical excitation energy.
    overSize = 1 / scales.outermost().radius();
  }

  private void visit(double[][] features) {
    if (!Arrays.deepEquals(features, seen)) {
      seen = features;
      couplings = MathArrays.scale(overSize, source.against(features));
      overlaps = state.map(known -> known.against(features)).orElse(new double[couplings.length]);
    }
  }

  @Override
  public double[][] values(double[][] features, Pairs pairs) {
    visit(features);
    double[][] values = plain.values(features, pairs);
    for (int q = 0; q < pairs.size(); q++) {
      int s = pairs.bra()[q];
      int t = pairs.ket()[q];
      values[HAMILTONIAN][q] += lift * overlaps[s] * overlaps[t] - energy * values[OVERLAP][q];
      values[OVERLAP][q] = couplings[s] * couplings[t];
    }
    return values;
  }

  @Override
  public double[][] gradient(double[][] features, Pairs pairs, double[][] weights) {
    visit(features);
    double[] ofMatrix = weights[HAMILTONIAN];
    double[][] gradient =
        plain.gradient(
            features, pairs, new double[][] {MathArrays.scale(-energy, ofMatrix), ofMatrix});
    source.addGradient(features, byFactor(pairs, weights[OVERLAP], couplings, overSize), gradient);
    state.ifPresent(
        known -> known.addGradient(features, byFactor(pairs, ofMatrix, overlaps, lift), gradient));
    return gradient;
  }

  /** Returns the derivative of scale · Σ w_st v_s v_t by each v_t. */
  private static double[] byFactor(Pairs pairs, double[] weights, double[] vector, double scale) {
    double[] sums = new double[vector.length];
    for (int q = 0; q < weights.length; q++) {
      sums[pairs.bra()[q]] += scale * weights[q] * vector[pairs.ket()[q]];
      sums[pairs.ket()[q]] += scale * weights[q] * vector[pairs.bra()[q]];
    }
    return sums;
  }

  @Override
  public void close() {
    plain.close();
    source.elements().close();
    state.ifPresent(known -> known.elements().close());
  }
}
