package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Choice;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Potential;

/** What an {@link Interaction} must satisfy. */
public abstract class InteractionContract extends PluginContract<Interaction> {
  private static final double RESOLUTION = 1e-3;
  private static final double REACH = 30;

  /** For subclasses. */
  protected InteractionContract() {}

  /** The potential is finite above zero, and is 1/r if it says so. */
  @Test
  public void isFinite() {
    Potential potential = plugin().potential(options());
    for (double r = 1e-9; r < 1e4; r *= 1.7) {
      assertTrue(Double.isFinite(potential.at(r)), "v(" + r + ")");
      assertTrue(
          !potential.isCoulomb() || Math.abs(r * potential.at(r) - 1) < 1e-14,
          "isCoulomb, at " + r);
    }
  }

  /**
   * The expansion meets the tolerance and its own stated error. Without one, the solver must be
   * able to fit Gaussians; that needs sogtnn-runtime and the plugin's registration on the test
   * path.
   */
  @Test
  public void expandsWithinItsStatedError() {
    Potential potential = plugin().potential(options());
    for (double tolerance : new double[] {1e-4, 1e-7, 1e-10}) {
      Optional<Expansion> expansion =
          potential.expand(
              new Expansion.Request(3, RESOLUTION, REACH, tolerance, Expansion.Purpose.FINAL));
      if (expansion.isEmpty()) {
        Job hydrogen =
            Job.of(QuantumSystem.atom("H"))
                .interaction(new Choice(plugin().name(), given()).toString());
        assertTrue(Solver.load().prepare(hydrogen).memoryBytes() > 0);
        return;
      } else if (expansion.get() instanceof Expansion.Gaussians gaussians) {
        assertTrue(
            gaussians.error() <= tolerance,
            "stated error " + gaussians.error() + " at tolerance " + tolerance);
        checkPointwise(potential, gaussians);
        checkShortRange(potential, gaussians);
      } else {
        checkMultipoles(potential, (Expansion.Multipoles) expansion.get());
      }
    }
  }

  /** Errors are relative to v(r), or to the potential's strength over r where v is small. */
  private static void checkPointwise(Potential potential, Expansion.Gaussians gaussians) {
    for (double r = 10 * RESOLUTION; r <= REACH; r *= 1.02) {
      double scale = Math.max(Math.abs(potential.at(r)), strength(potential) / r);
      assertEquals(
          potential.at(r),
          gaussians.at(r),
          (1.5 * gaussians.error() + 1e-14) * scale,
          "the sum at r = " + r);
    }
  }

  /** A narrow normal density feels the contact term. */
  private static void checkShortRange(Potential potential, Expansion.Gaussians gaussians) {
    double width = 50 * RESOLUTION;
    double peak = Math.pow(2 * Math.PI * width * width, -1.5);
    double exact =
        Integral.of(
            t ->
                4
                    * Math.PI
                    * Math.exp(3 * t)
                    * potential.at(Math.exp(t))
                    * peak
                    * Math.exp(-0.5 * Math.exp(2 * t) / (width * width)),
            -25,
            0,
            4000);
    double sum =
        gaussians.terms().stream()
            .mapToDouble(
                term -> term.weight() * Math.pow(1 + Math.pow(width / term.width(), 2), -1.5))
            .sum();
    double scale = Math.max(Math.abs(exact), strength(potential) / width);
    assertEquals(
        exact,
        sum + gaussians.contact() * peak,
        (1.5 * gaussians.error() + 1e-11) * scale,
        "the mean over a narrow density");
  }

  private static void checkMultipoles(Potential potential, Expansion.Multipoles multipoles) {
    for (double cosine = -1; cosine <= 1; cosine += 0.25) {
      double sum = 0;
      double legendre = 1;
      double before = 0;
      for (int l = 0; l < 60; l++) {
        assertEquals(
            multipoles.radial().at(l, 0.7, 1.9),
            multipoles.radial().at(l, 1.9, 0.7),
            1e-14,
            "symmetry in the radii");
        sum += multipoles.radial().at(l, 0.7, 1.9) * legendre;
        double next = ((2 * l + 1) * cosine * legendre - l * before) / (l + 1);
        before = legendre;
        legendre = next;
      }
      assertEquals(
          potential.at(Math.sqrt(0.7 * 0.7 + 1.9 * 1.9 - 2 * 0.7 * 1.9 * cosine)),
          sum,
          1e-12,
          "the sum at cos = " + cosine);
    }
  }

  private static double strength(Potential potential) {
    return DoubleStream.iterate(1e-3, r -> r < 1e3, r -> 1.5 * r)
        .map(r -> r * Math.abs(potential.at(r)))
        .max()
        .orElseThrow();
  }
}
