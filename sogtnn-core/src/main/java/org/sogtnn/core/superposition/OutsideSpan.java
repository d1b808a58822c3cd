package org.sogtnn.core.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.core.linear.Eigenproblem;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Superposition.Solution;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * Measures how much a small change of a term adds to the span of all terms. What lies within that
 * span does not alter the energy, since the coefficients make up for it.
 *
 * <p>Scalar products are taken with M = H - σS, for a shift σ under the spectrum. If χ_k is the
 * k-th variant of a term less the term itself, and φ are all terms, the part outside the span has
 * the products ⟨χ_k|M|χ_l⟩ - ⟨χ_k|M|φ⟩ M⁻¹ ⟨φ|M|χ_l⟩.
 */
public final class OutsideSpan {
  /**
   * The scalar products [variant][variant] of one term's changes.
   *
   * @param outsideSpan those of the parts outside the span of all terms
   * @param outsideTerm those of the parts that are not a multiple of the term itself
   */
  public record Products(double[][] outsideSpan, double[][] outsideTerm) {}

  private final Elements elements;
  private final Engine engine;
  private final Eigenproblem matrices;
  private final double[][] features;
  private final int rank;
  private final int variants;
  private final double shift;
  private final double[][] inverseFactor;

  private OutsideSpan(Superposition superposition, Solution solution, double[][] features) {
    this.features = features;
    engine = superposition.engine();
    elements = superposition.elements();
    matrices = solution.eigenproblem();
    rank = solution.alpha().length;
    variants = features[0].length / rank - 1;
    Eigenproblem.Shifted shifted = superposition.roomyShift(solution);
    shift = shifted.shift();
    inverseFactor = shifted.factor().inverseRows();
  }

  /**
   * Returns the products for each term.
   *
   * @param features those of the solution's terms, then of the first term's variants, then of the
   *     second's, and so on; all terms have equally many
   */
  public static List<Products> of(
      Superposition superposition, Solution solution, double[][] features) {
    var span = new OutsideSpan(superposition, solution, features);
    int batch = Math.max(1, Pairings.BATCH / (span.variants * span.rank));
    List<Products> products = new ArrayList<>();
    for (int first = 0; first < span.rank; first += batch) {
      products.addAll(span.products(first, Math.min(span.rank, first + batch)));
    }
    return products;
  }

  private List<Products> products(int first, int end) {
    double[][] couplings = couplings(first, end);
    double[][] within = engine.multiply(couplings, inverseFactor);
    double[] among = amongVariants(first, end);
    List<Products> products = new ArrayList<>();
    for (int t = first; t < end; t++) {
      int row = (t - first) * variants;
      int term = t;
      double own = shifted(t, t);
      double[] along = new double[variants];
      Arrays.setAll(along, k -> couplings[row + k][term]);
      Matrices.Entry whole = (k, l) -> among[(row + k) * variants + l] - along[k] - along[l] - own;
      products.add(
          new Products(
              Matrices.of(
                  variants,
                  variants,
                  (k, l) -> whole.at(k, l) - Matrices.dot(within[row + k], within[row + l])),
              Matrices.of(
                  variants, variants, (k, l) -> whole.at(k, l) - along[k] * along[l] / own)));
    }
    return products;
  }

  /** Returns ⟨χ|M|φ⟩ as [change][term], for the changes of a range of terms. */
  private double[][] couplings(int first, int end) {
    int count = (end - first) * variants;
    // Both indices rise from one pair to the next, which is the order that kernels read fastest.
    var pairs = new Pairs(new int[count * rank], new int[count * rank]);
    for (int q = 0, diagonal = 0; diagonal < rank; diagonal++) {
      for (int change = 0; change < count; change++, q++) {
        pairs.bra()[q] = rank + first * variants + change;
        pairs.ket()[q] = (change + diagonal) % rank;
      }
    }
    double[] values = shifted(pairs);
    double[][] couplings = new double[count][rank];
    for (int change = 0; change < count; change++) {
      for (int diagonal = 0; diagonal < rank; diagonal++) {
        int q = diagonal * count + change;
        int other = pairs.ket()[q];
        couplings[change][other] = values[q] - shifted(first + change / variants, other);
      }
    }
    return couplings;
  }

  /**
   * Returns M between the variants of each term in a range, as [term][variant][variant] in a row.
   */
  private double[] amongVariants(int first, int end) {
    int square = variants * variants;
    return shifted(
        new Pairs(
            IntStream.range(first * square, end * square).map(q -> rank + q / variants).toArray(),
            IntStream.range(first * square, end * square)
                .map(q -> rank + q / square * variants + q % variants)
                .toArray()));
  }

  private double shifted(int bra, int ket) {
    return matrices.hamiltonian()[bra][ket] - shift * matrices.overlap()[bra][ket];
  }

  private double[] shifted(Pairs pairs) {
    return Superposition.shifted(elements.values(features, pairs), shift);
  }
}
