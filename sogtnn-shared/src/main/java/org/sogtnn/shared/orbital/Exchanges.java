package org.sogtnn.shared.orbital;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.shared.grid.Convolution;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.MatrixView;

/** The integrals (i x|j y) between a few filled orbitals i, j and many functions x, y. */
public final class Exchanges {
  /** The product of filled orbital i and function x. */
  private record Product(int i, int x) {}

  private Exchanges() {}

  /**
   * Returns the integrals as [potential][i][j][x][y], for potentials that all encode alike.
   *
   * @param many the functions x and y
   */
  public static List<double[][][][]> of(
      List<Convolution> potentials, Orbitals filled, Orbitals many, Workers workers) {
    Grid grid = many.grid();
    List<double[]> ofFilled = filled.samples(workers);
    List<double[][][][]> integrals = new ArrayList<>();
    potentials.forEach(
        potential ->
            integrals.add(new double[filled.count()][filled.count()][many.count()][many.count()]));
    Convolution encoder = potentials.get(0);
    for (int parity : grid.parities()) {
      List<Product> products =
          IntStream.range(0, filled.count())
              .boxed()
              .flatMap(
                  i ->
                      IntStream.of(many.indicesOf(parity ^ filled.parities()[i]))
                          .mapToObj(x -> new Product(i, x)))
              .toList();
      MatrixView encoded = MatrixView.zeros(products.size(), encoder.size(parity));
      workers.forEach(
          products.size(),
          row -> {
            int x = products.get(row).x;
            double[] masses = grid.samples(many.parities()[x], many.coefficients()[x]);
            Samples.multiply(masses, ofFilled.get(products.get(row).i), masses);
            encoder.encode(parity, masses, encoded.values(), encoded.index(row, 0));
          });
      for (int k = 0; k < potentials.size(); k++) {
        double[] flat =
            PairDensities.integrals(potentials.get(k), parity, encoded, grid.engine(), workers);
        for (int row = 0; row < products.size(); row++) {
          Product left = products.get(row);
          for (int column = 0; column < products.size(); column++) {
            Product right = products.get(column);
            integrals.get(k)[left.i][right.i][left.x][right.x] =
                flat[row * products.size() + column];
          }
        }
      }
    }
    return integrals;
  }
}
