package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.core.guess.Configurations;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Growth;
import org.sogtnn.core.superposition.Superposition.Solution;

/** Proposes correlated Gaussians, as parameters in the order of {@link Layout}. */
record GaussianProposals(
    ProjectedGaussians gaussians,
    Scales scales,
    Configurations configurations,
    Function<List<double[]>, double[][]> featuresOf)
    implements Growth.Proposals<double[]> {

  /** A term is varied with odds that rise as this power of its weight. */
  private static final double PARENT_BIAS = 0.1;

  /** The scatter of the logarithm of a guessed exponent: wide, to offer every length scale. */
  private static final double SCATTER = 1.3;

  /** That scatter for an atom's first term, whose shells should stay distinct. */
  private static final double STRICT_SCATTER = 0.5;

  /** The Gaussian of an odd orbital starts this many widths off its centre. */
  private static final double ODD_OFFSET = 0.5;

  /** An electron is guessed to take part in bonds up to this many of its radii long. */
  private static final double LONGEST_BOND = 6;

  @Override
  public double[][] features(List<double[]> terms) {
    return featuresOf.apply(terms);
  }

  @Override
  public int arrangements() {
    return configurations.arrangements().count();
  }

  @Override
  public double[] first(int arrangement, RandomGenerator random) {
    return guess(arrangement, configurations.suffice(gaussians.sector()), random);
  }

  @Override
  public double[] guess(int arrangement, RandomGenerator random) {
    return guess(arrangement, false, random);
  }

  /**
   * Exponents scatter about each orbital's, and each pair gets a weaker one on its distance. A
   * Gaussian that is moved off its centre along an axis has a part that is odd there.
   *
   * @param strict whether to keep to the filled shells, or to try excitations too
   */
  private double[] guess(int arrangement, boolean strict, RandomGenerator random) {
    Layout layout = gaussians.layout();
    int count = layout.electrons();
    double[] exponents = new double[count];
    double[] term = new double[layout.parameters()];
    List<Nucleus> nuclei = gaussians.problem().system().nuclei();
    List<OrbitalGuess> orbitals =
        inSpinOrder(configurations.draw(arrangement, gaussians.sector(), random), random);
    boolean followsShapes = strict || random.nextBoolean();
    for (int i = 0; i < count; i++) {
      OrbitalGuess orbital = orbitals.get(i);
      boolean lifted = !strict && i == count - 1 && random.nextBoolean();
      double radius = lifted ? scales.outermost().radius() : orbital.radius();
      exponents[i] =
          Math.exp((strict ? STRICT_SCATTER : SCATTER) * random.nextGaussian()) / (radius * radius);
      Point centre = orbital.centre();
      if (nuclei.size() > 1 && random.nextInt(3) == 0) {
        // Terms of a bond sit between the nuclei. They stay in reach, to keep the arrangement.
        Point bond = nuclei.get(random.nextInt(nuclei.size())).position().minus(centre);
        if (bond.length() < LONGEST_BOND * radius) {
          centre = centre.plus(bond.times(Math.min(1, 2 * random.nextDouble())));
        }
      }
      double scatter = random.nextDouble() * (strict ? 0.1 : random.nextDouble());
      for (int axis : layout.shifted()) {
        boolean odd = followsShapes && orbital.powers()[axis] % 2 == 1;
        double offset = (odd ? ODD_OFFSET : 0) + scatter * random.nextGaussian();
        term[layout.centreParameter(axis, i)] =
            centre.get(axis) + offset * width(exponents[i], axis);
      }
    }
    double[][] matrix = Matrices.of(count, count, (i, j) -> i == j ? exponents[i] : 0);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        addExponent(
            matrix,
            i,
            j,
            Math.min(exponents[i], exponents[j]) * Math.exp(2 * random.nextGaussian() - 2.5));
      }
    }
    for (int group = 0; group < layout.axisGroups().size(); group++) {
      int axis = layout.axisGroups().get(group).get(0);
      store(
          term,
          group,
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
      return guess(random.nextInt(arrangements()), random);
    }
    Layout layout = gaussians.layout();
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
      for (int group = 0; group < layout.axisGroups().size(); group++) {
        double[][] matrix = layout.matrix(term, group);
        addExponent(matrix, i, j, strength * Math.min(matrix[i][i], matrix[j][j]));
        store(term, group, matrix);
      }
    }
    return layout.conditioning(term) <= Layout.WORST_CONDITIONING ? term : parent;
  }

  /** Returns, for each parameter, a change that alters the Gaussian by about its own size. */
  static double[] units(Layout layout, double[] term) {
    double[] units = new double[term.length];
    for (int group = 0; group < layout.axisGroups().size(); group++) {
      double[][] factor = layout.factor(term, group);
      for (int i = 0; i < layout.electrons(); i++) {
        double length = Math.sqrt(Matrices.dot(factor[i], factor[i]));
        for (int j = 0; j <= i; j++) {
          units[layout.factorParameter(group, i, j)] =
              i == j ? 1 : Math.min(3, length / factor[j][j]);
        }
        for (int axis : layout.axisGroups().get(group)) {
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
    Layout layout = gaussians.layout();
    List<Nucleus> now = gaussians.problem().system().nuclei();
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

  /**
   * Returns the orbitals in the order of the spin function, which couples neighbours to singlets.
   * Each spin-down electron stands beside the spin-up one most like it. Open shells can couple in
   * several ways, so sometimes two of their electrons trade places.
   */
  private List<OrbitalGuess> inSpinOrder(List<OrbitalGuess> orbitals, RandomGenerator random) {
    int up = gaussians.problem().system().spinUp();
    List<OrbitalGuess> ups = new ArrayList<>(orbitals.subList(0, up));
    List<OrbitalGuess> downs = new ArrayList<>(orbitals.subList(up, orbitals.size()));
    List<OrbitalGuess> ordered = new ArrayList<>();
    for (OrbitalGuess down : List.copyOf(downs)) {
      Optional<OrbitalGuess> partner =
          ups.stream()
              .filter(
                  other -> other.centre().equals(down.centre()) && other.shell() == down.shell())
              .findFirst();
      if (partner.isPresent()) {
        ordered.addAll(List.of(partner.get(), down));
        ups.remove(partner.get());
        downs.remove(down);
      }
    }
    int closed = ordered.size();
    for (OrbitalGuess down : downs) {
      OrbitalGuess nearest =
          Collections.min(
              ups,
              Comparator.comparingDouble(other -> other.centre().minus(down.centre()).length()));
      ordered.addAll(List.of(nearest, down));
      ups.remove(nearest);
    }
    ordered.addAll(ups);
    if (!downs.isEmpty() && random.nextInt(3) == 0) {
      Collections.swap(
          ordered, random.nextInt(closed, ordered.size()), random.nextInt(closed, ordered.size()));
    }
    return ordered;
  }

  /** Adds an exponent on the distance of two electrons, or of one from its centre. */
  private static void addExponent(double[][] matrix, int i, int j, double exponent) {
    matrix[i][i] += exponent;
    if (i != j) {
      matrix[j][j] += exponent;
      matrix[i][j] -= exponent;
      matrix[j][i] -= exponent;
    }
  }

  /** Factors A = M D² Mᵀ. */
  private void store(double[] term, int group, double[][] matrix) {
    Layout layout = gaussians.layout();
    double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < rest.length; j++) {
      term[layout.factorParameter(group, j, j)] = 0.5 * Math.log(rest[j][j]);
      for (int i = j + 1; i < rest.length; i++) {
        double share = rest[i][j] / rest[j][j];
        term[layout.factorParameter(group, i, j)] = share;
        Matrices.addScaled(rest[i], -share, rest[j]);
      }
    }
  }
}
