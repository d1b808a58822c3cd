package org.sogtnn.shared.cusp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.shared.grid.Convolution;
import org.sogtnn.shared.orbital.Exchanges;
import org.sogtnn.shared.orbital.Orbitals;
import org.sogtnn.shared.orbital.Samples;
import org.sogtnn.spi.Workers;

/**
 * The two-electron integrals that the pair functions need. Below, i and j are inner orbitals, q and
 * r any orbitals, and x and y any functions. Each kernel v gives ⟨xy|v|ij⟩ = (i x|j y) as a matrix
 * [x][y] for each [i][j].
 *
 * @param exchange that of the interaction g
 * @param factors that of f = exp(-βr), for each exponent
 * @param factorsTimesInteraction that of f g, where y is an orbital
 * @param products that of f f′ for each two exponents, where y is inner
 * @param productsTimesInteraction that of f f′ g, likewise
 * @param coulomb (x y|i j) of g, as [i][j]
 * @param mixed (q x|i r) of g, as [i][r], where x is an auxiliary function
 */
record AuxiliaryIntegrals(
    Functions functions,
    double[] exponents,
    BlockMatrix[][] exchange,
    List<BlockMatrix[][]> factors,
    List<BlockMatrix[][]> factorsTimesInteraction,
    List<List<BlockMatrix[][]>> products,
    List<List<BlockMatrix[][]>> productsTimesInteraction,
    BlockMatrix[][] coulomb,
    BlockMatrix[][] mixed) {

  /** Takes the orbitals, followed by the auxiliary functions. */
  static AuxiliaryIntegrals of(
      Functions functions, Orbitals all, PairKernels kernels, double[] exponents, Workers workers) {
    List<BlockMatrix[][]> tables = exchanges(functions, all, kernels, exponents, workers);
    var matrices = new PotentialMatrices(functions, all, all.samples(workers), workers);
    int inner = functions.inner();
    int orbitals = functions.orbitals();
    BlockMatrix[][] mixed = new BlockMatrix[inner][orbitals];
    List<PotentialMatrices.Local> ofInner = new ArrayList<>();
    for (int i = 0; i < inner; i++) {
      List<PotentialMatrices.Local> potentials = potentials(i, matrices, kernels.interaction());
      ofInner.addAll(potentials.subList(0, i + 1));
      List<BlockMatrix> found =
          matrices.of(potentials.subList(inner, orbitals), orbitals, orbitals);
      for (int r = inner; r < orbitals; r++) {
        mixed[i][r] = found.get(r - inner);
      }
    }
    List<BlockMatrix> found = matrices.of(ofInner, functions.count(), 0);
    BlockMatrix[][] coulomb = new BlockMatrix[inner][inner];
    for (int i = 0; i < inner; i++) {
      for (int j = 0; j < inner; j++) {
        coulomb[i][j] = found.get(triangle(i, j));
        mixed[i][j] = coulomb[i][j].corner(orbitals, functions.count());
      }
    }
    int count = exponents.length;
    return new AuxiliaryIntegrals(
        functions,
        exponents,
        tables.get(0),
        IntStream.range(0, count).mapToObj(a -> tables.get(1 + 2 * a)).toList(),
        IntStream.range(0, count).mapToObj(a -> tables.get(2 + 2 * a)).toList(),
        ofTwoExponents(tables, 1 + 2 * count, count),
        ofTwoExponents(tables, 2 + 2 * count, count),
        coulomb,
        mixed);
  }

  /** Returns the tables of g, then of f and f g for each exponent, then for each two exponents. */
  private static List<BlockMatrix[][]> exchanges(
      Functions functions, Orbitals all, PairKernels kernels, double[] exponents, Workers workers) {
    List<Exchanges.Request> requests = new ArrayList<>();
    requests.add(new Exchanges.Request(kernels.interaction(), functions.count()));
    for (double exponent : exponents) {
      requests.add(new Exchanges.Request(kernels.factor(exponent), functions.count()));
      requests.add(
          new Exchanges.Request(kernels.factorTimesInteraction(exponent), functions.orbitals()));
    }
    for (int a = 0; a < exponents.length; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = exponents[a] + exponents[b];
        requests.add(new Exchanges.Request(kernels.factor(sum), functions.inner()));
        requests.add(new Exchanges.Request(kernels.factorTimesInteraction(sum), functions.inner()));
      }
    }
    Orbitals inner = all.select(IntStream.range(0, functions.inner()).toArray());
    var exchanges = new Exchanges(requests, inner, all, workers);
    return workers.map(
        requests.size(), k -> table(functions, exchanges, k, requests.get(k).columns()));
  }

  /** Returns the potential of one orbital times each. */
  private static List<PotentialMatrices.Local> potentials(
      int i, PotentialMatrices matrices, Convolution interaction) {
    return matrices
        .workers()
        .map(
            matrices.functions().orbitals(),
            r -> {
              int parity = matrices.functions().parity(i, r);
              double[] masses =
                  Samples.product(matrices.samples().get(i), matrices.samples().get(r));
              return new PotentialMatrices.Local(parity, interaction.potential(parity, masses));
            });
  }

  private static int triangle(int a, int b) {
    return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
  }

  private static List<List<BlockMatrix[][]>> ofTwoExponents(
      List<BlockMatrix[][]> tables, int first, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            a ->
                IntStream.range(0, count)
                    .mapToObj(b -> tables.get(first + 2 * triangle(a, b)))
                    .toList())
        .toList();
  }

  private static BlockMatrix[][] table(
      Functions functions, Exchanges exchanges, int request, int columns) {
    BlockMatrix[][] table = new BlockMatrix[functions.inner()][functions.inner()];
    for (int pair = 0; pair < table.length * table.length; pair++) {
      int i = pair / table.length;
      int j = pair % table.length;
      table[i][j] =
          BlockMatrix.of(
              functions,
              functions.count(),
              columns,
              functions.parity(i, j),
              (x, y) -> exchanges.get(request, i, x, j, y));
    }
    return table;
  }
}
