package org.sogtnn.ansatz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sogtnn.ansatz.product.Hard;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.space.Separation;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Trial;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.testkit.Problems;

class OwnSeparationTest {
  /** A potential whose expansion in Gaussians is passed over for multipoles of its own. */
  private record OwnCoulomb(Problem gaussians, Problem multipoles)
      implements Potential, Separation.Provider {
    @Override
    public double at(double r) {
      return 1 / r;
    }

    @Override
    public boolean isCoulomb() {
      return true;
    }

    @Override
    public Optional<Expansion> expand(Expansion.Request request) {
      return Optional.of(gaussians.expand(request));
    }

    @Override
    public Optional<Separation> separation(
        Problem problem, Scales scales, Expansion.Request typical) {
      return Optional.of(Separation.of(multipoles, scales));
    }
  }

  private record WithPotential(
      Problem rest,
      Potential potential,
      QuantumSystem system,
      Engine engine,
      Workers workers,
      Goal goal)
      implements Problem {
    @Override
    public Expansion expand(Expansion.Request request) {
      return rest.expand(request);
    }

    @Override
    public Axis axes(Axis.Request request) {
      return rest.axes(request);
    }
  }

  private static double energy(Problem problem) {
    var hard = new Hard();
    try (Trial trial =
        hard.model(Options.of(hard, Map.of()), problem).start(0, 2, new Random(1)).orElseThrow()) {
      return trial.finish().components().total();
    }
  }

  @Test
  void theNetworkUsesTheSeparationThatAPotentialBrings() {
    QuantumSystem hydrogen = QuantumSystem.atom("H");
    var goal = new Problem.Goal("auto", 0, 1e-4, true);
    Problem gaussians = Problems.of(hydrogen, "sog", goal);
    Problem multipoles = Problems.of(hydrogen, "she:order=0", goal);
    var own = new OwnCoulomb(gaussians, multipoles);
    assertEquals(
        energy(multipoles),
        energy(
            new WithPotential(
                gaussians, own, hydrogen, gaussians.engine(), gaussians.workers(), goal)),
        1e-12);
  }
}
