package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Potential;

/** Whole jobs whose interaction gives only v(r), so that Gaussians are fitted to it. */
class FittedPotentialsTest {
  private interface Formula extends Interaction {
    @Override
    default String name() {
      return "mine";
    }

    @Override
    default String description() {
      return "gives only v(r)";
    }
  }

  private static Solver with(Potential potential) {
    Formula plugin = options -> potential;
    var installed = new InstalledPlugin(Contract.INTERACTION, plugin, "test");
    return new PluginSolver(
        Stream.concat(Systems.SOLVER.plugins().stream(), Stream.of(installed)).toList());
  }

  @ParameterizedTest
  @CsvSource({"hard,8,1e-4", "soft,8,1e-4", "correlated,12,1e-5"})
  void everyAnsatzSolvesAFittedPotential(String ansatz, int rank, double within) {
    // Hulthén's potential d/(exp(d r) - 1) has the exact ground state -(2 - d)²/8.
    Result result =
        with(r -> 0.2 / Math.expm1(0.2 * r))
            .solve(
                Job.of(QuantumSystem.atom("H"))
                    .interaction("mine")
                    .ansatz(ansatz)
                    .tolerance(1e-6)
                    .rank(rank)
                    .steps(500));
    double error = result.energy() + 1.8 * 1.8 / 8;
    assertTrue(error > -result.integrationError() && error < within, "error " + error);
    assertTrue(result.integrationError() < 1e-6, "integration error " + result.integrationError());
  }

  @Test
  void whatGaussiansCannotFitIsRefusedWithTheReason() {
    Job job = Job.of(QuantumSystem.atom("H")).interaction("mine");
    Map.<String, Potential>of(
            "smooth",
            r -> r < 2 ? 1 / r : 0,
            "thin shells",
            r -> 1 / r + 5 * Math.exp(-Math.pow((r - 2.07) / 1e-3, 2)),
            "too fast",
            r -> 1 / (r * r * r),
            "finite",
            r -> Math.sqrt(1 - r))
        .forEach(
            (reason, potential) -> {
              String message =
                  assertThrows(InputException.class, () -> with(potential).prepare(job))
                      .getMessage();
              assertTrue(message.contains(reason) && message.contains("'mine'"), message);
            });
    assertThrows(
        InputException.class,
        () -> with(r -> 1 / r).prepare(Systems.onLine("H").interaction("mine")));
  }

  /** The energies are those of the radial equation on a fine grid. */
  static Stream<Arguments> potentialsThatGaussiansFitOnlyRoughly() {
    Potential bump = r -> 1 / r + 0.3 * Math.exp(-(r - 6) * (r - 6));
    Potential woodsSaxon = r -> 2 / (1 + Math.exp((r - 3) / 0.6));
    return Stream.of(
        Arguments.of("correlated", bump, -0.50130073),
        Arguments.of("hard", woodsSaxon, -1.36990558));
  }

  @ParameterizedTest
  @MethodSource("potentialsThatGaussiansFitOnlyRoughly")
  @Tag("slow")
  void ripplesInTheFitAverageOut(String ansatz, Potential potential, double exact) {
    Result result =
        with(potential)
            .solve(
                Job.of(QuantumSystem.atom("H"))
                    .interaction("mine")
                    .ansatz(ansatz)
                    .tolerance(1e-6)
                    .rank(ansatz.equals("hard") ? 4 : 14)
                    .steps(600));
    double error = result.energy() - exact;
    assertTrue(error > -result.integrationError() - 1e-8 && error < 2e-5, "error " + error);
    assertTrue(result.integrationError() < 1e-5, "integration error " + result.integrationError());
  }

  @ParameterizedTest
  @CsvSource({"hard, 0.02", "correlated, 0.0003"})
  @Tag("slow")
  void aThinShellThatTheFitMissesIsCountedAtItsSize(String ansatz, double width) {
    Potential shell = r -> 1 / r - 0.05 * Math.exp(-Math.pow((r - 2.07) / width, 2));
    Result result =
        with(shell)
            .solve(
                Job.of(QuantumSystem.atom("H"))
                    .interaction("mine")
                    .ansatz(ansatz)
                    .tolerance(1e-5)
                    .rank(ansatz.equals("hard") ? 4 : 10)
                    .steps(350));
    // To first order, hydrogen's 4r² exp(-2r) feels the shell's integral.
    double shift = 0.05 * Math.sqrt(Math.PI) * width * 4 * 2.07 * 2.07 * Math.exp(-2 * 2.07);
    double error = result.energy() - (-0.5 + shift);
    assertTrue(error > -result.integrationError(), error + " against " + result.integrationError());
    assertTrue(
        result.integrationError() < 30 * shift, "integration error " + result.integrationError());
  }
}
