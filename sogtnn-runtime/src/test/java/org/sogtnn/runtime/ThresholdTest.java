package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;

import com.google.common.base.Ticker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.api.Job;
import org.sogtnn.api.Purpose;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;

class ThresholdTest {
  /** A clock that stands still until the first fragment is prepared, which then takes an hour. */
  private static final class SlowFragments extends Ticker implements Ansatz {
    private int prepared;

    @Override
    public long read() {
      return TimeUnit.HOURS.toNanos(prepared);
    }

    @Override
    public String name() {
      return "slow-fragments";
    }

    @Override
    public String description() {
      return "a test's clock";
    }

    @Override
    public Optional<Offer> offer(Job job, Potential interaction, Purpose purpose) {
      prepared += purpose == Purpose.THRESHOLD ? 1 : 0;
      return Optional.empty();
    }

    @Override
    public Model model(Options options, Problem problem) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void noFragmentIsBegunAfterTheTimeLimitAndTheWarningCountsWhatIsLeft() {
    var clock = new SlowFragments();
    List<InstalledPlugin> plugins = new ArrayList<>(SOLVER.plugins());
    plugins.add(new InstalledPlugin(Contract.ANSATZ, clock, "test"));
    Job job =
        Job.of(QuantumSystem.ofParticles(3, "e-; e+; mu-; mu+")).rank(1).steps(1).timeLimit(10);
    Result result =
        Wiring.solver(plugins, clock).prepare(job, Purpose.SINGLE_POINT).solve(progress -> {});
    assertEquals(1, clock.prepared);
    assertTrue(
        result.warnings().toString().matches(".*may be unbound.*left 2 of its 2 way.*"),
        result.warnings().toString());
  }
}
