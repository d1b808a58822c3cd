package org.sogtnn.core;

import java.util.Map;
import java.util.ServiceLoader;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.testkit.Problems;

/** A back end, and problems that need no other plugin. */
public final class Fixtures {
  /** The kernels of the back end {@code cpu}. */
  public static final Engine ENGINE =
      open(ServiceLoader.load(Backend.class).findFirst().orElseThrow());

  /** The potential 1/r. */
  public static final Potential COULOMB =
      new Potential() {
        @Override
        public double at(double r) {
          return 1 / r;
        }

        @Override
        public boolean isCoulomb() {
          return true;
        }
      };

  private Fixtures() {}

  private static Engine open(Backend cpu) {
    return cpu.open(Options.of(cpu, Map.of()), Problems.workers(2));
  }

  /** Returns the problem of a system's lowest state. It has no expansions and no axes. */
  public static Problem problem(QuantumSystem system, Potential potential) {
    return new Bare(
        system, potential, new Problem.Goal("auto", 0, 1e-7, true), ENGINE, Problems.workers(2));
  }

  private record Bare(
      QuantumSystem system, Potential potential, Goal goal, Engine engine, Workers workers)
      implements Problem {
    @Override
    public Expansion expand(Expansion.Request request) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Axis axes(Axis.Request request) {
      throw new UnsupportedOperationException();
    }
  }
}
