package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

/** What must hold for any result, and how results compare within their own stated errors. */
final class ResultChecks {
  /** An estimated error is never this many times too small. */
  private static final double ESTIMATE_FACTOR = 5;

  static final AtomicInteger SOLVED = new AtomicInteger();

  private ResultChecks() {}

  /** Solves a job, and checks what must hold for any result. */
  static Result solve(Job job) {
    try {
      Result result = SOLVER.solve(job);
      SOLVED.incrementAndGet();
      assertTrue(
          Double.isFinite(result.energy() + result.estimatedError().hartree().orElse(0)),
          job.toString());
      assertDensityHoldsTheElectrons(result, job);
      return result;
    } catch (InputException refusal) {
      throw new InputException(refusal.getMessage() + " " + job, refusal);
    } catch (RuntimeException fault) {
      throw new AssertionError(fault + " for " + job, fault);
    }
  }

  /** Integrates in ln r, inwards and outwards from each nucleus's distance from the centre. */
  private static void assertDensityHoldsTheElectrons(Result result, Job job) {
    QuantumSystem system = result.system();
    double far = 30 * Math.sqrt(result.observables().meanSquareRadius());
    double near = 0.01 / Math.sqrt(result.components().kinetic());
    double[] rings =
        DoubleStream.concat(
                DoubleStream.of(0),
                system.nuclei().stream()
                    .mapToDouble(nucleus -> nucleus.position().minus(system.centre()).length()))
            .distinct()
            .toArray();
    double[] radii =
        Arrays.stream(rings)
            .flatMap(
                ring ->
                    DoubleStream.concat(
                        DoubleStream.of(ring),
                        DoubleStream.iterate(near, d -> d < far, d -> d * 1.2)
                            .flatMap(d -> DoubleStream.of(ring - d, ring + d))))
            .filter(r -> r >= 0)
            .sorted()
            .distinct()
            .toArray();
    double[] values = result.wavefunction().radialDistribution(radii);
    assertTrue(
        Arrays.stream(values).allMatch(value -> value >= 0), "a negative density for " + job);
    if (result.estimatedError().hartree().isEmpty()) {
      // An untrained network is rougher than any fixed rule on a sphere can follow.
      return;
    }
    double sum =
        IntStream.range(1, radii.length)
            .mapToDouble(k -> (radii[k] - radii[k - 1]) * (values[k] + values[k - 1]) / 2)
            .sum();
    assertEquals(
        system.electrons(), sum, 0.03 * system.electrons(), "electrons in the density of " + job);
  }

  /** Returns how far above its level a result may lie; without limit if it makes no claim. */
  static double mayExceedBy(Result result) {
    boolean warned =
        result.warnings().stream().anyMatch(warning -> warning.contains("too close to tell"));
    return warned
        ? Double.POSITIVE_INFINITY
        : ESTIMATE_FACTOR * result.estimatedError().hartree().orElse(Double.POSITIVE_INFINITY)
            + result.integrationError();
  }

  static void assertLevel(double exact, double uncertainty, Result result, Job job) {
    double error = result.energy() - exact;
    double slack = uncertainty + 1e-11 * Math.abs(exact);
    String message =
        "error "
            + error
            + ", "
            + result.estimatedError().parts()
            + result.warnings()
            + " for "
            + job;
    assertTrue(error >= -result.integrationError() - slack || hasAnotherSpin(result), message);
    assertTrue(error <= mayExceedBy(result) + slack, message);
  }

  /** Asserts that the first level is the second times a factor, plus an offset. */
  static void assertAgree(Result first, Result second, double factor, double offset, Job job) {
    double excess = first.energy() - (factor * second.energy() + offset);
    String message =
        first.energy()
            + " "
            + first.estimatedError().parts()
            + first.warnings()
            + " is "
            + excess
            + " above "
            + second.energy()
            + " "
            + second.estimatedError().parts()
            + second.warnings()
            + " for "
            + job;
    assertTrue(
        excess <= mayExceedBy(first) + factor * second.integrationError() || hasAnotherSpin(second),
        message);
    assertTrue(
        -excess <= factor * mayExceedBy(second) + first.integrationError() || hasAnotherSpin(first),
        message);
  }

  private static boolean hasAnotherSpin(Result result) {
    return result.warnings().stream().anyMatch(warning -> warning.contains("<S^2>"));
  }
}
