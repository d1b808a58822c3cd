package org.sogtnn.ansatz.correlated;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.linear.Matrices;
import org.sogtnn.ansatz.physics.Scales;
import org.sogtnn.ansatz.physics.Scales.Seat;
import org.sogtnn.ansatz.terms.Growth;
import org.sogtnn.ansatz.terms.Superposition.Solution;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/** Proposes correlated Gaussians, as parameters in the order of {@link Layout}. */
record GaussianBreeder(
    Family family, Scales scales, Function<List<double[]>, double[][]> featuresOf)
    implements Growth.Breeder<double[]> {

  /** A term is varied with odds that rise as this power of its weight. */
  private static final double PARENT_BIAS = 0.1;

  @Override
  public double[][] features(List<double[]> terms) {
    return featuresOf.apply(terms);
  }

  /** Exponents scatter about each seat's, and each pair gets a weaker one on its distance. */
  @Override
  public double[] guess(RandomGenerator random) {
    Layout layout = family.layout();
    int count = layout.electrons();
    double[] exponents = new double[count];
    double[] term = new double[layout.parameters()];
    List<Nucleus> nuclei = family.problem().system().nuclei();
    for (int i = 0; i < count; i++) {
      Seat seat = seat(i);
      double radius =
          i == count - 1 && random.nextBoolean() ? scales.outermost().radius() : seat.radius();
      exponents[i] = Math.exp(1.3 * random.nextGaussian()) / (radius * radius);
      Point centre = seat.centre();
      if (nuclei.size() > 1 && random.nextInt(3) == 0) {
        Point other = nuclei.get(random.nextInt(nuclei.size())).position();
        centre = centre.plus(other.minus(centre).times(Math.min(1, 2 * random.nextDouble())));
      }
      double scatter = random.nextDouble() * random.nextDouble();
      for (int axis : layout.shifted()) {
        term[layout.centreParameter(axis, i)] =
            centre.get(axis) + scatter * width(exponents[i], axis) * random.nextGaussian();
      }
    }
    double[][] matrix = Matrices.of(count, count, (i, j) -> i == j ? exponents[i] : 0);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        bind(
            matrix,
            i,
            j,
            Math.min(exponents[i], exponents[j]) * Math.exp(2 * random.nextGaussian() - 2.5));
      }
    }
    for (int f = 0; f < layout.families().size(); f++) {
      int axis = layout.families().get(f).get(0);
      store(
          term,
          f,
          Matrices.of(
              count,
              count,
              (i, j) ->
                  matrix[i][j]
                      + (i == j ? Math.pow(width(exponents[i], axis), -2) - exponents[i] : 0)));
    }
    return term;
  }

  /** Returns the width of exp(-exponent x²/2) once a stiff axis of the trap has squeezed it. */
  private double width(double exponent, int axis) {
    return scales.width(1 / Math.sqrt(exponent), axis);
  }

  /** Jitters a term, or tightens it about one electron or one pair, as cusps need. */
  @Override
  public double[] vary(List<double[]> terms, Solution solution, RandomGenerator random) {
    double choice = random.nextDouble();
    if (choice < 0.15) {
      return guess(random);
    }
    Layout layout = family.layout();
    int count = layout.electrons();
    double[] parent = terms.get(solution.draw(PARENT_BIAS, random));
    double[] term = parent.clone();
    double[] units = units(layout, parent);
    double size = choice < 0.6 ? 0.3 : 0.05;
    Arrays.setAll(
        term, k -> parent[k] + size * units[k] * random.nextGaussian() * (units[k] == 1 ? 1 : 0.3));
    if (choice >= 0.6) {
      int i = random.nextInt(count);
      int j = random.nextInt(count);
      double strength = Math.exp(1.5 * random.nextGaussian());
      for (int f = 0; f < layout.families().size(); f++) {
        double[][] matrix = layout.matrix(term, f);
        bind(matrix, i, j, strength * Math.min(matrix[i][i], matrix[j][j]));
        store(term, f, matrix);
      }
    }
    return term;
  }

  /** Returns, for each parameter, a change that alters the Gaussian by about its own size. */
  static double[] units(Layout layout, double[] term) {
    double[] units = new double[term.length];
    for (int f = 0; f < layout.families().size(); f++) {
      double[][] factor = layout.factor(term, f);
      for (int i = 0; i < layout.electrons(); i++) {
        double length = Math.sqrt(Matrices.dot(factor[i], factor[i]));
        for (int j = 0; j <= i; j++) {
          units[layout.factorParameter(f, i, j)] = i == j ? 1 : Math.min(3, length / factor[j][j]);
        }
        for (int axis : layout.families().get(f)) {
          if (layout.shifted().contains(axis)) {
            units[layout.centreParameter(axis, i)] = 1 / length;
          }
        }
      }
    }
    return units;
  }

  /** Returns a term made for other nuclei, each centre moved as the nuclei near it have moved. */
  double[] carried(double[] term, List<Nucleus> before) {
    Layout layout = family.layout();
    List<Nucleus> now = family.problem().system().nuclei();
    double[] moved = term.clone();
    for (int electron = 0; electron < layout.electrons(); electron++) {
      int i = electron;
      Point centre =
          Point.of(
              IntStream.range(0, 3).mapToDouble(axis -> layout.centre(term, axis, i)).toArray());
      double[] shares =
          before.stream()
              .mapToDouble(nucleus -> 1 / (1e-12 + nucleus.position().minus(centre).length()))
              .toArray();
      double total = Arrays.stream(shares).sum();
      for (int k = 0; k < shares.length; k++) {
        for (int axis : layout.shifted()) {
          moved[layout.centreParameter(axis, i)] +=
              shares[k] / total * now.get(k).position().minus(before.get(k).position()).get(axis);
        }
      }
    }
    return moved;
  }

  /** The spin function pairs neighbours, so up and down seats alternate. */
  private Seat seat(int electron) {
    QuantumSystem system = family.problem().system();
    int paired = 2 * system.spinDown();
    int index =
        electron >= paired
            ? electron - system.spinDown()
            : electron / 2 + electron % 2 * system.spinUp();
    return scales.seats().get(index);
  }

  /** Adds an exponent on the distance of two electrons, or of one from its centre. */
  private static void bind(double[][] matrix, int i, int j, double exponent) {
    matrix[i][i] += exponent;
    if (i != j) {
      matrix[j][j] += exponent;
      matrix[i][j] -= exponent;
      matrix[j][i] -= exponent;
    }
  }

  /** Factors A = M D² Mᵀ. */
  private void store(double[] term, int f, double[][] matrix) {
    Layout layout = family.layout();
    double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < rest.length; j++) {
      term[layout.factorParameter(f, j, j)] = 0.5 * Math.log(rest[j][j]);
      for (int i = j + 1; i < rest.length; i++) {
        double share = rest[i][j] / rest[j][j];
        term[layout.factorParameter(f, i, j)] = share;
        Matrices.addScaled(rest[i], -share, rest[j]);
      }
    }
  }
}
