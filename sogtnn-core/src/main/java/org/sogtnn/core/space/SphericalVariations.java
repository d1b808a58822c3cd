package org.sogtnn.core.space;

import static org.sogtnn.core.space.Coordinates.EXPONENT_SCATTER;
import static org.sogtnn.core.space.SphericalCoordinates.AZIMUTH;
import static org.sogtnn.core.space.SphericalCoordinates.POLAR;
import static org.sogtnn.core.space.SphericalCoordinates.RADIUS;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sogtnn.core.linear.Matrices;

/**
 * Random changes of one or two spherical orbitals, which may describe their correlation. The odds
 * were found by trial.
 *
 * <p>To first order, each multipole of 1/r₁₂ multiplies both orbitals by the same harmonic. That
 * takes an s and a p electron to a p and a d orbital, for instance. Training cannot find such a
 * term from another one, since it never changes an orbital's order |m|.
 */
record SphericalVariations(AxisBasis basis, Angles angles) {
  /** The share of a pair's variations that change the angular parts. */
  private static final double ANGULAR_SHARE = 0.8;

  /** That share for one orbital, which an open shell beside it polarises. */
  private static final double SINGLE_ANGULAR_SHARE = 0.35;

  /** The share of those where a pair takes the harmonic in place of its own angular parts. */
  private static final double REPLACING_SHARE = 0.3;

  /** The share of angular changes that keep the radial parts, as the orbitals of a shell do. */
  private static final double SAME_SHELL_SHARE = 0.3;

  /** A variation confines a factor to a shell in ln r, about this far from its mean. */
  private static final double SHELL_SCATTER = 0.7;

  /** That shell is a Gaussian in ln r of about this exponent. */
  private static final double NARROWING = 0.5;

  /** The angular function (P_l^m + admixture · P_(l+1)^m) cos(mφ - phase). */
  private record Harmonic(int l, int m, double admixture, double phase) {
    double polar(double latitude) {
      return Angles.legendre(l, m, latitude) + admixture * Angles.legendre(l + 1, m, latitude);
    }

    double azimuthal(double azimuth) {
      return m == 0 ? 1 : Math.cos(m * azimuth - phase);
    }
  }

  /** Confines each radial factor to a shell, or changes the angular parts alike, or does both. */
  List<Orbital> of(List<Orbital> orbitals, RandomGenerator random) {
    boolean isPair = orbitals.size() == 2;
    boolean turns = random.nextDouble() < (isPair ? ANGULAR_SHARE : SINGLE_ANGULAR_SHARE);
    boolean sameShell = turns && random.nextDouble() < SAME_SHELL_SHARE;
    List<Orbital> shells = sameShell ? orbitals : inShells(orbitals, random);
    if (!turns) {
      return shells;
    }
    Harmonic harmonic = harmonic(random);
    boolean replaces = isPair && random.nextDouble() < REPLACING_SHARE;
    List<Orbital> turned = new ArrayList<>();
    for (Orbital orbital : shells) {
      turned.add(times(replaces ? withoutAngles(orbital) : orbital, harmonic, random));
    }
    return turned;
  }

  private List<Orbital> inShells(List<Orbital> orbitals, RandomGenerator random) {
    double offset = SHELL_SCATTER * random.nextGaussian();
    double narrowing = NARROWING * Math.exp(EXPONENT_SCATTER * random.nextGaussian());
    int nodes = random.nextInt(2);
    List<Orbital> confined = new ArrayList<>();
    for (Orbital orbital : orbitals) {
      List<double[]> factors = new ArrayList<>(orbital.factors());
      double shell = basis.mean(factors.get(RADIUS), Math::log) + offset;
      factors.set(
          RADIUS,
          basis.times(
              factors.get(RADIUS),
              r ->
                  Math.pow(r - Math.exp(shell), nodes)
                      * Math.exp(-narrowing * Math.pow(Math.log(r) - shell, 2))));
      confined.add(new Orbital(factors, orbital.order()));
    }
    return confined;
  }

  /**
   * With the phase π/4, a pair and its mirror image add up to cos m(φ₁ - φ₂), which no turn about z
   * changes. Half that phase suits states that are not round.
   */
  private Harmonic harmonic(RandomGenerator random) {
    int l = random.nextInt(angles.highest() + 1);
    int m = random.nextInt(l + 1);
    return new Harmonic(l, m, random.nextGaussian(), Math.PI / (random.nextInt(3) == 0 ? 8 : 4));
  }

  /** Returns the s orbital with the same radial factor. */
  private Orbital withoutAngles(Orbital orbital) {
    return new Orbital(
        List.of(orbital.factors().get(RADIUS), angles.harmonic(0, 0), angles.wave(0, 0)), 0);
  }

  /** The product has two orders, the sum and the difference. One of them is drawn and kept. */
  private Orbital times(Orbital orbital, Harmonic harmonic, RandomGenerator random) {
    int sum = orbital.order() + harmonic.m;
    int order =
        sum <= angles.highest() && random.nextBoolean()
            ? sum
            : Math.abs(orbital.order() - harmonic.m);
    double[] polar = angles.polar().times(orbital.factors().get(POLAR), harmonic::polar);
    double[] wave = angles.azimuth().times(orbital.factors().get(AZIMUTH), harmonic::azimuthal);
    return new Orbital(
        List.of(
            orbital.factors().get(RADIUS),
            Matrices.unit(angles.confine(true, order, polar)),
            Matrices.unit(angles.confine(false, order, wave))),
        order);
  }
}
