package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Components;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Means;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Trial;
import org.sogtnn.spi.term.Form;

/** What an {@link Ansatz} must satisfy. It needs the built-in plugins on the test path. */
public abstract class AnsatzContract extends PluginContract<Ansatz> {
  /** For subclasses. */
  protected AnsatzContract() {}

  /** Returns the problems to test on; by default, two and three electrons on a line. */
  protected List<Problem> problems() {
    var goal = new Problem.Goal("auto", 0, 1e-6, true);
    return Stream.of("He", "Li")
        .map(atom -> Problems.of(QuantumSystem.atom(atom).withDimensions(1), "soft-coulomb", goal))
        .toList();
  }

  static Trial start(Model model) {
    return IntStream.range(0, model.sectors())
        .mapToObj(sector -> model.start(sector, 2 * model.plan().block(), new Random(1)))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  private static double loss(Trial trial, double[] position) {
    return trial.evaluate(position, new double[position.length]);
  }

  /** The gradient is the loss's, along random directions, and the metric points downhill. */
  @Test
  public void hasTheGradientOfItsLoss() {
    for (Problem problem : problems()) {
      try (Trial trial = start(plugin().model(options(), problem))) {
        assertGradient(trial, problem);
      }
    }
  }

  static void assertGradient(Trial trial, Problem problem) {
    double[] x = trial.position();
    double[] gradient = new double[x.length];
    trial.evaluate(x, gradient);
    var random = new Random(2);
    for (int round = 0; round < 3; round++) {
      double[] direction =
          random.doubles(x.length, -1, 1).map(value -> value / Math.sqrt(x.length)).toArray();
      DoubleUnaryOperator along =
          h ->
              loss(
                  trial,
                  IntStream.range(0, x.length).mapToDouble(k -> x[k] + h * direction[k]).toArray());
      double h = 3e-5;
      double slope =
          (8 * (along.applyAsDouble(h) - along.applyAsDouble(-h))
                  - along.applyAsDouble(2 * h)
                  + along.applyAsDouble(-2 * h))
              / (12 * h);
      assertEquals(
          slope,
          dot(gradient, direction),
          1e-5 * Math.abs(slope) + 1e-7,
          problem.system().toString());
    }
    assertTrue(
        dot(gradient, trial.metric(x).precondition(gradient)) > 0, "the metric is not positive");
  }

  /** Growth reaches the rank and lowers the loss; a saved trial gives the same bits. */
  @Test
  public void growsAndRestores() {
    for (Problem problem : problems()) {
      Model model = plugin().model(options(), problem);
      try (Trial trial = start(model)) {
        double before = loss(trial, trial.position());
        int rank = trial.rank() + model.plan().block();
        trial.grow(rank, new Random(3));
        double after = loss(trial, trial.position());
        assertEquals(rank, trial.rank());
        assertTrue(after < before, before + " rose to " + after);
        try (Trial restored = model.restore(trial.save())) {
          assertEquals(after, loss(restored, restored.position()));
        }
      }
    }
  }

  /**
   * The reported energy is no higher than the loss, the density holds every electron, and the means
   * of forms, if the ansatz gives them, agree with both.
   */
  @Test
  public void reportsWhatItTrained() {
    for (Problem problem : problems()) {
      try (Trial trial = start(plugin().model(options(), problem))) {
        trial.sharpen();
        double loss = loss(trial, trial.position());
        Evaluation result = trial.finish();
        double energy = result.components().total();
        double slack = result.integrationError() + 1e-6;
        assertTrue(
            energy <= loss + slack && (result.antisymmetryError() > 0 || energy >= loss - slack),
            energy + " for a loss of " + loss);
        double step = 0.04;
        double[] logs = IntStream.range(-200, 110).mapToDouble(k -> k * step).toArray();
        double[] radii = Arrays.stream(logs).map(Math::exp).toArray();
        double[] shells = result.wavefunction().radialDistribution(radii);
        int electrons = problem.system().electrons();
        assertEquals(
            electrons,
            step * dot(shells, radii),
            5e-3 * electrons,
            "electrons in the radial distribution");
        double mean =
            step * dot(shells, Arrays.stream(radii).map(r -> r * r).toArray()) / electrons;
        assertEquals(
            mean, result.observables().meanRadius(), 5e-3 * mean, "<r> of " + problem.system());
        double squares = step * dot(shells, Arrays.stream(radii).map(r -> r * r * r).toArray());
        result.means().ifPresent(means -> assertMeans(means, problem, result, squares));
      }
    }
  }

  /** Takes the sum of r² over the particles, from their density. */
  private static void assertMeans(Means means, Problem problem, Evaluation result, double squares) {
    int dimensions = problem.system().dimensions();
    Form square = Form.Polynomial.ofPower(dimensions, 2, axis -> 1);
    Form triple = Form.Polynomial.ofPower(dimensions, 2, axis -> 3);
    assertArrayEquals(
        new double[] {squares, 3 * squares},
        means.of(List.of(square, triple)),
        1e-2 * squares,
        "the sum of r² in " + problem.system());
    List<Form> terms = problem.hamiltonian().forms();
    Components parts =
        problem.hamiltonian().components(means.of(terms), problem.nuclearRepulsion());
    double slack = result.integrationError() + 1e-9;
    assertEquals(result.components().total(), parts.total(), slack, "the mean of H");
    assertEquals(result.components().kinetic(), parts.kinetic(), slack, "the kinetic energy");
  }

  /** Two electrons in Hooke's atom have the exact energy 2, and no trial function goes under it. */
  @Test
  public void boundsAnExactEnergy() {
    Problem hooke =
        Problems.of(
            QuantumSystem.trapped(3, 2, 0.5), "sog", new Problem.Goal("auto", 0, 1e-5, true));
    try (Trial trial = start(plugin().model(options(), hooke))) {
      trial.grow(12, new Random(4));
      Evaluation result = trial.finish();
      assertTrue(
          result.components().total() >= 2 - result.integrationError(),
          "under the exact energy: " + result.components().total());
      assertEquals(2, result.components().total(), 0.2);
    }
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
