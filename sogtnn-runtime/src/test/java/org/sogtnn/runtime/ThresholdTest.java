package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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
  /**
   * Counts how often each fragment is put up for offers, and takes it with one untrained Gaussian.
   */
  private record Watcher(Multiset<QuantumSystem> fragments) implements Ansatz {
    @Override
    public String name() {
      return "watcher";
    }

    @Override
    public String description() {
      return "a test's ansatz";
    }

    @Override
    public Optional<Offer> offer(Job job, Potential interaction, Purpose purpose) {
      if (purpose == Purpose.THRESHOLD) {
        fragments.add(job.system());
      }
      return Optional.of(new Offer(2 * Offer.SPECIALISED, job.rank(1).steps(0)));
    }

    @Override
    public boolean takesAnyHamiltonian() {
      return true;
    }

    @Override
    public Model model(Options options, Problem problem) {
      var gaussians = (Ansatz) new Registry(SOLVER.plugins()).find(Contract.ANSATZ, "correlated");
      return gaussians.model(Options.of(gaussians, Map.of()), problem);
    }
  }

  /**
   * Each of the four bound pairs is a part of two triples, and the triples are parts of the whole
   * alone.
   */
  @Test
  void aFragmentThatSeveralOthersHoldIsSolvedNoMoreOftenThanThey() {
    var watcher = new Watcher(ConcurrentHashMultiset.create());
    var plugin = new InstalledPlugin(Contract.ANSATZ, watcher, "test");
    var solver =
        new PluginSolver(Stream.concat(SOLVER.plugins().stream(), Stream.of(plugin)).toList());
    QuantumSystem system = QuantumSystem.ofParticles(3, "e-; e+; mu-; mu+");
    solver.solve(Job.of(system).interaction("yukawa:screening=0.1"));
    assertEquals(4 + 4, watcher.fragments.elementSet().size());
    assertEquals(
        1,
        watcher.fragments.entrySet().stream().map(Multiset.Entry::getCount).distinct().count(),
        watcher.fragments::toString);
  }

  @Test
  void theWarningCountsWhatATimeLimitLeftUnchecked() {
    QuantumSystem system = QuantumSystem.ofParticles(3, "e-; e+; mu-; mu+; p; p-; d");
    Result result = SOLVER.solve(Job.of(system).rank(1).timeLimit(0.01));
    assertTrue(
        result.warnings().toString().matches(".*may be unbound.*left \\d+ of its \\d+ way.*"),
        result.warnings().toString());
  }
}
