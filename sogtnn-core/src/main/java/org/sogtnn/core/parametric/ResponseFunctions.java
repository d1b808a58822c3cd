package org.sogtnn.core.parametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.measure.SolvedState;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.superposition.Growth;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.term.Form;

/**
 * The functions of a {@link DipoleSector} as they are trained: half of their guesses come from the
 * solved state.
 *
 * @param objective turns the elements of S and H into those whose root is minimised
 */
record ResponseFunctions(DipoleSector dipole, UnaryOperator<Elements> objective)
    implements BasisFunctions {
  @Override
  public Elements elements(List<List<Form>> sums, Precision precision) {
    return objective.apply(dipole.functions().elements(sums, precision));
  }

  @Override
  public Growth.Proposals<double[]> proposals(Function<List<double[]>, double[][]> features) {
    return new Proposals(dipole.functions().proposals(features), dipole.guesses());
  }

  private record Proposals(
      Growth.Proposals<double[]> own, Function<RandomGenerator, double[]> guesses)
      implements Growth.Proposals<double[]> {
    /**
     * The share of variations that are guesses instead, since each of Ψ's terms needs its
     * counterpart.
     */
    private static final double GUESS_SHARE = 0.25;

    @Override
    public double[][] features(List<double[]> terms) {
      return own.features(terms);
    }

    @Override
    public double[] first(int arrangement, RandomGenerator random) {
      return guess(arrangement, random);
    }

    @Override
    public double[] guess(int arrangement, RandomGenerator random) {
      return random.nextBoolean() ? guesses.apply(random) : own.guess(arrangement, random);
    }

    @Override
    public int arrangements() {
      return own.arrangements();
    }

    @Override
    public double[] vary(
        List<double[]> terms, Superposition.Solution solution, RandomGenerator random) {
      return random.nextDouble() < GUESS_SHARE
          ? guesses.apply(random)
          : own.vary(terms, solution, random);
    }

    @Override
    public double[] excite(
        List<double[]> terms, Superposition.Solution solution, RandomGenerator random) {
      return random.nextBoolean() ? guesses.apply(random) : own.excite(terms, solution, random);
    }
  }

  @Override
  public Sector sector() {
    return dipole.functions().sector();
  }

  @Override
  public double spinSquared() {
    return dipole.functions().spinSquared();
  }

  @Override
  public int parameters() {
    return dipole.functions().parameters();
  }

  @Override
  public Graph featureFormula() {
    return dipole.functions().featureFormula();
  }

  @Override
  public SolvedState wavefunction(List<double[]> terms, double[][] features, double[] alpha) {
    return dipole.functions().wavefunction(terms, features, alpha);
  }

  @Override
  public double[] units(double[] term) {
    return dipole.functions().units(term);
  }

  @Override
  public double[][] directions(double[] term) {
    return dipole.functions().directions(term);
  }

  @Override
  public double[][] ranges() {
    return dipole.functions().ranges();
  }

  @Override
  public double conditioning(double[] term) {
    return dipole.functions().conditioning(term);
  }

  @Override
  public Optional<ExpansionError> expansionError(Precision precision) {
    return dipole.functions().expansionError(precision);
  }
}
