package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Choice;
import org.sogtnn.api.Job;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.External;
import org.sogtnn.spi.term.Form;

/**
 * What an {@link External} must satisfy. The built-in plugins, and this one's registration, must be
 * on the test path.
 */
public abstract class ExternalContract extends PluginContract<External> {
  /** The trap keeps the density within this many bohr of the origin. */
  private static final double HALF_BOX = 4;

  /** For subclasses. */
  protected ExternalContract() {}

  /** Returns the potential at a point, stated again in the plainest way. */
  protected abstract double expected(Point point);

  /** Returns the dimensions to test in. */
  protected List<Integer> dimensions() {
    return List.of(1, 2, 3);
  }

  /** The parts add up to the potential. */
  @Test
  public void hasPartsThatAddUpToThePotential() {
    var random = new Random(1);
    for (int dimensions : dimensions()) {
      List<Form.OneBody> parts = plugin().potential(options(), dimensions);
      for (int round = 0; round < 200; round++) {
        Point point =
            Point.of(random.doubles(dimensions, -1, 1).toArray())
                .times(Math.exp(random.nextDouble(-3, 3)));
        double expected = expected(point);
        assertEquals(
            expected,
            parts.stream().mapToDouble(part -> part.at(point)).sum(),
            1e-11 * (1 + Math.abs(expected)),
            "at " + point);
      }
    }
  }

  /**
   * Each ansatz reports the mean that brute force finds in its density, for one electron in a trap.
   */
  @Test
  public void isIntegratedByTheNetworkAndByCorrelatedGaussians() {
    int dimensions = Collections.min(dimensions());
    QuantumSystem system =
        QuantumSystem.trapped(dimensions, 1, 1)
            .withExternal(new Choice(plugin().name(), given()).toString());
    int perAxis = List.of(2000, 40, 24).get(dimensions - 1);
    double spacing = 2 * HALF_BOX / perAxis;
    List<Point> grid =
        IntStream.range(0, (int) Math.pow(perAxis, dimensions))
            .mapToObj(
                k ->
                    Point.of(
                        IntStream.range(0, dimensions)
                            .mapToDouble(
                                a ->
                                    spacing * ((int) (k / Math.pow(perAxis, a)) % perAxis + 0.5)
                                        - HALF_BOX)
                            .toArray()))
            .toList();
    for (String ansatz : List.of("hard", "correlated")) {
      Result result =
          Solver.load().solve(Job.of(system).ansatz(ansatz).rank(3).steps(20).tolerance(1e-3));
      double[] density = result.wavefunction().density(grid);
      double mean =
          IntStream.range(0, density.length)
                  .mapToDouble(
                      k -> density[k] * (expected(grid.get(k)) + grid.get(k).dot(grid.get(k)) / 2))
                  .sum()
              * Math.pow(spacing, dimensions);
      assertEquals(mean, result.components().external(), 3e-3 * (1 + Math.abs(mean)), ansatz);
    }
  }
}
