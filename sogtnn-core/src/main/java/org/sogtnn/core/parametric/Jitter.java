package org.sogtnn.core.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sogtnn.core.superposition.Growth;
import org.sogtnn.core.superposition.Superposition;

/**
 * The simplest source of new terms, for parameters of order one: random guesses, and copies of the
 * terms at hand with each parameter moved at random.
 */
public record Jitter(
    Function<List<double[]>, double[][]> featuresOf, Function<RandomGenerator, double[]> guesses)
    implements Growth.Proposals<double[]> {
  @Override
  public double[][] features(List<double[]> terms) {
    return featuresOf.apply(terms);
  }

  @Override
  public double[] guess(int arrangement, RandomGenerator random) {
    return guesses.apply(random);
  }

  @Override
  public double[] first(int arrangement, RandomGenerator random) {
    return guess(arrangement, random);
  }

  @Override
  public int arrangements() {
    return 1;
  }

  @Override
  public double[] vary(
      List<double[]> terms, Superposition.Solution solution, RandomGenerator random) {
    double size = random.nextDouble();
    return Arrays.stream(terms.get(random.nextInt(terms.size())))
        .map(value -> value + size * random.nextGaussian())
        .toArray();
  }
}
