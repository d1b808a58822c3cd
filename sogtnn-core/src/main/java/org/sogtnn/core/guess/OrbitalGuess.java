package org.sogtnn.core.guess;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sogtnn.api.Point;

/**
 * The rough shape of one electron's orbital: a monomial times a function that decays from a centre.
 *
 * @param centre where the orbital sits
 * @param shell its principal quantum number, counted from 1
 * @param radius its size, in bohr
 * @param powers the monomial's power of each coordinate
 */
public record OrbitalGuess(Point centre, int shell, double radius, int[] powers) {
  /** Returns the monomial's degree, which about a nucleus is the angular momentum. */
  public int degree() {
    return Arrays.stream(powers).sum();
  }

  /** Returns an orbital of the given radius, whose monomial is a random one of the given degree. */
  public OrbitalGuess reshaped(double size, int degree, RandomGenerator random) {
    int[] drawn = new int[powers.length];
    for (int k = 0; k < degree; k++) {
      drawn[random.nextInt(drawn.length)]++;
    }
    return new OrbitalGuess(centre, shell, size, drawn);
  }
}
