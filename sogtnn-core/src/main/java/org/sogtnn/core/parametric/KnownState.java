package org.sogtnn.core.parametric;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * A fixed function OΨ, such as the dipole operator applied to a solved state, whose matrix elements
 * with other terms are needed.
 *
 * @param elements between a term, as the bra, and one of Ψ's; they need not be symmetric
 * @param output the last of their outputs, which is that of O
 * @param features those of Ψ's terms, as [feature][term]
 * @param coefficients those of Ψ's terms
 */
public record KnownState(
    Elements elements, int output, double[][] features, double[] coefficients) {
  /** Returns ⟨t|O|Ψ⟩ for each term t, given [feature][term]. */
  double[] against(double[][] terms) {
    int count = coefficients.length;
    double[] values = elements.values(joined(terms), pairs(terms))[output];
    double[] sums = new double[terms[0].length];
    Arrays.setAll(
        sums,
        t -> Matrices.dot(coefficients, Arrays.copyOfRange(values, t * count, (t + 1) * count)));
    return sums;
  }

  /** Adds the derivative of Σ_t weights[t] ⟨t|O|Ψ⟩ to a gradient [feature][term]. */
  void addGradient(double[][] terms, double[] weights, double[][] gradient) {
    int count = coefficients.length;
    double[][] ofPairs = new double[output + 1][weights.length * count];
    Arrays.setAll(ofPairs[output], q -> weights[q / count] * coefficients[q % count]);
    double[][] sums = elements.gradient(joined(terms), pairs(terms), ofPairs);
    for (int feature = 0; feature < gradient.length; feature++) {
      Matrices.addScaled(gradient[feature], 1, sums[feature]);
    }
  }

  private Pairs pairs(double[][] terms) {
    int rank = terms[0].length;
    return Pairings.between(0, rank, rank, rank + coefficients.length);
  }

  private double[][] joined(double[][] terms) {
    double[][] all = new double[terms.length][];
    Arrays.setAll(all, feature -> MathArrays.concatenate(terms[feature], features[feature]));
    return all;
  }
}
