package org.sogtnn.core.space;

import static org.sogtnn.core.space.Coordinates.EXPONENT_SCATTER;
import static org.sogtnn.core.space.SphericalCoordinates.AZIMUTH;
import static org.sogtnn.core.space.SphericalCoordinates.POLAR;
import static org.sogtnn.core.space.SphericalCoordinates.RADIUS;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sogtnn.core.linear.Matrices;

/** Random changes of one or two spherical orbitals, which may describe their correlation. */
record SphericalVariations(AxisBasis basis, Angles angles) {
  /** The share of a pair's variations that give both orbitals a new angular part. */
  private static final double ANGULAR_SHARE = 0.8;

  /** A variation confines a factor to a shell in ln r, about this far from its mean. */
  private static final double SHELL_SCATTER = 0.7;

  /** That shell is a Gaussian in ln r of about this exponent. */
  private static final double NARROWING = 0.5;

  /** Confines each radial factor to a shell, and may give all orbitals one new angular part. */
  List<Orbital> of(List<Orbital> orbitals, RandomGenerator random) {
    boolean turn = orbitals.size() == 2 && random.nextDouble() < ANGULAR_SHARE;
    int l = random.nextInt(angles.highest() + 1);
    int m = random.nextInt(l + 1);
    double[] polar = angles.harmonic(l, m).clone();
    if (l < angles.highest()) {
      Matrices.addScaled(polar, random.nextGaussian(), angles.harmonic(l + 1, m));
    }
    double[] wave = angles.wave(m, Math.PI / 4 / Math.max(1, random.nextInt(3)));
    double offset = SHELL_SCATTER * random.nextGaussian();
    double narrowing = NARROWING * Math.exp(EXPONENT_SCATTER * random.nextGaussian());
    int nodes = random.nextInt(2);
    List<Orbital> varied = new ArrayList<>();
    for (Orbital orbital : orbitals) {
      double[] factor = orbital.factors().get(RADIUS);
      double shell = basis.mean(factor, Math::log) + offset;
      double[] radial =
          basis.times(
              factor,
              r ->
                  Math.pow(r - Math.exp(shell), nodes)
                      * Math.exp(-narrowing * Math.pow(Math.log(r) - shell, 2)));
      varied.add(
          turn
              ? new Orbital(List.of(radial, Matrices.unit(polar), wave), m)
              : new Orbital(
                  List.of(radial, orbital.factors().get(POLAR), orbital.factors().get(AZIMUTH)),
                  orbital.order()));
    }
    return varied;
  }
}
