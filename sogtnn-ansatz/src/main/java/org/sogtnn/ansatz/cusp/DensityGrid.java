package org.sogtnn.ansatz.cusp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.ansatz.cusp.CuspFormula.Image;
import org.sogtnn.ansatz.cusp.WeightedAxis.Pairing;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.Folding;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.PairFunctions;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Pairings;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.core.symmetry.SymmetricDensity;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/**
 * The density of two electrons under a cusp factor, as masses on the grid of all axes' nodes.
 *
 * <p>At one point, ρ(r) = 2 ∫ D Φ² dr′ is a sum over all pairs of terms, their images and the
 * Gaussians of D, which is too slow for a plot. So the sum is taken once on the grid, by matrix
 * products, and interpolated. An axis that has a parity holds only its even block.
 */
final class DensityGrid {
  /** The pairs of terms, or the points, that are handled at once, which bounds the memory. */
  private static final int BATCH = 64;

  private final Problem problem;
  private final Features features;
  private final PairFunctions functions;
  private final Sector sector;
  private final int[] sizes;

  /** The masses [node of the first axis][nodes of the others, the last fastest]. */
  private final double[][] masses;

  DensityGrid(Problem problem, Features features, PairFunctions functions, Sector sector) {
    this.problem = problem;
    this.features = features;
    this.functions = functions;
    this.sector = sector;
    sizes = new int[features.axes().size()];
    Arrays.setAll(sizes, a -> sector.mirrors(a) ? folding(a).size() : folding(a).nodes());
    masses = new double[sizes[0]][Arrays.stream(sizes).skip(1).reduce(1, Math::multiplyExact)];
  }

  private Folding folding(int axis) {
    return features.axes().get(axis).folding();
  }

  /** Adds the density between the unprojected bra and the projected ket, and returns this grid. */
  DensityGrid add(Exchange exchange, Operator weight, double[][] table, double[] alpha) {
    List<Image> images =
        Stream.of(false, true)
            .flatMap(
                exchanged ->
                    CuspFormula.swaps(sector, exchanged, CuspFormula.weight(exchange, exchanged))
                        .stream())
            .filter(image -> image.weight() != 0)
            .toList();
    List<Pairing> pairings =
        images.stream()
            .flatMap(image -> IntStream.range(0, sizes.length).mapToObj(image::pairing))
            .distinct()
            .toList();
    double[] gaussians = CuspFormula.weights(weight);
    Pairs all = Pairings.all(alpha.length);
    try (Elements elements =
        Elements.of(
            () -> CuspFormula.ofDensities(features, sector, weight, pairings), problem.engine())) {
      for (int first = 0; first < all.size(); first += BATCH) {
        int end = Math.min(all.size(), first + BATCH);
        var pairs =
            new Pairs(
                Arrays.copyOfRange(all.bra(), first, end),
                Arrays.copyOfRange(all.ket(), first, end));
        Map<Pairing, double[][]> factors =
            factors(elements.values(table, pairs), pairings, 2 * gaussians.length);
        double[] ofPairs = Pairings.weights(pairs, alpha);
        double[] shares = new double[2 * gaussians.length * ofPairs.length];
        Arrays.setAll(
            shares,
            k -> gaussians[k / ofPairs.length % gaussians.length] * ofPairs[k % ofPairs.length]);
        problem
            .workers()
            .map(images.size(), k -> sumOfProducts(images.get(k), factors, shares))
            .forEach(this::add);
      }
    }
    return this;
  }

  private void add(double[][] part) {
    IntStream.range(0, part.length)
        .forEach(node -> Matrices.addScaled(masses[node], 1, part[node]));
  }

  /**
   * Returns each pairing's factors [electron, Gaussian and pair][node], from outputs
   * [output][pair].
   */
  private Map<Pairing, double[][]> factors(
      double[][] outputs, List<Pairing> pairings, int perPairing) {
    Map<Pairing, double[][]> factors = new HashMap<>();
    int output = 0;
    for (Pairing pairing : pairings) {
      List<double[]> rows = new ArrayList<>();
      for (int k = 0; k < perPairing; k++) {
        int end = output + sizes[pairing.axis()];
        rows.addAll(Arrays.asList(Matrices.transpose(Arrays.copyOfRange(outputs, output, end))));
        output = end;
      }
      factors.put(pairing, rows.toArray(double[][]::new));
    }
    return factors;
  }

  private double[][] sumOfProducts(Image image, Map<Pairing, double[][]> factors, double[] shares) {
    List<double[][]> axes =
        IntStream.range(0, sizes.length)
            .mapToObj(a -> Objects.requireNonNull(factors.get(image.pairing(a))))
            .toList();
    double[][] first =
        Matrices.of(
            sizes[0],
            shares.length,
            (node, k) -> image.weight() * shares[k] * axes.get(0)[k][node]);
    double[][] others = new double[shares.length][];
    Arrays.setAll(others, k -> outerProduct(axes.stream().skip(1).map(axis -> axis[k]).toList()));
    return problem.engine().multiply(first, others);
  }

  private static double[] outerProduct(List<double[]> factors) {
    double[] product = factors.get(0);
    for (double[] factor : factors.subList(1, factors.size())) {
      double[] longer = new double[product.length * factor.length];
      for (int i = 0; i < product.length; i++) {
        for (int j = 0; j < factor.length; j++) {
          longer[i * factor.length + j] = product[i] * factor[j];
        }
      }
      product = longer;
    }
    return product;
  }

  /** Returns the state's density, which is the mean of the grid's over the swaps of axes. */
  double[] at(List<Point> points) {
    List<double[]> coordinates =
        points.stream()
            .map(
                point ->
                    IntStream.range(0, sizes.length)
                        .mapToDouble(a -> sector.mirrors(a) ? Math.abs(point.get(a)) : point.get(a))
                        .toArray())
            .toList();
    var swaps = new Sector("-".repeat(sizes.length), sector.swapped(), 1);
    return SymmetricDensity.average(coordinates, swaps.projector(), this::interpolated);
  }

  private double[] interpolated(List<double[]> points) {
    List<Map<Double, double[]>> known =
        Stream.<Map<Double, double[]>>generate(ConcurrentHashMap::new).limit(sizes.length).toList();
    double[] values = new double[points.size()];
    problem
        .workers()
        .forEach(
            (points.size() + BATCH - 1) / BATCH,
            batch -> {
              List<List<double[]>> rows =
                  points
                      .subList(batch * BATCH, Math.min(points.size(), (batch + 1) * BATCH))
                      .stream()
                      .map(
                          point ->
                              IntStream.range(0, sizes.length)
                                  .mapToObj(
                                      a ->
                                          known
                                              .get(a)
                                              .computeIfAbsent(point[a], x -> cardinals(a, x)))
                                  .toList())
                      .toList();
              double[][] slices =
                  problem
                      .engine()
                      .multiply(
                          rows.stream().map(row -> row.get(0)).toArray(double[][]::new), masses);
              for (int k = 0; k < slices.length; k++) {
                values[batch * BATCH + k] =
                    Matrices.dot(slices[k], outerProduct(rows.get(k).subList(1, sizes.length)));
              }
            });
    return values;
  }

  /** Returns the row that interpolates at x from the blocks that an axis holds. */
  private double[] cardinals(int axis, double x) {
    double[] row = functions.rule(axis).cardinals(x);
    return IntStream.range(0, sizes[axis] / folding(axis).size())
        .mapToObj(block -> folding(axis).row(row, block))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
