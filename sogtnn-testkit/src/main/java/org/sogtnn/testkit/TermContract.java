package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Wavefunction;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Trial;
import org.sogtnn.spi.term.Form;
import org.sogtnn.spi.term.Term;

/**
 * What a {@link Term} must satisfy. It is held against its own definition, which the test states
 * again in the plainest way. The built-in plugins must be on the test path.
 */
public abstract class TermContract {
  /**
   * The grid of the brute-force integrals, in bohr. Smooth functions converge on it exponentially.
   */
  private static final double SPACING = 0.3;

  private static final int POINTS = 55;

  /** The term under a name of its own, so that its mean is reported alone, as external. */
  private record Apart(Term term, String name, Form form) implements Term {
    @Override
    public boolean keepsMirror(int axis) {
      return term.keepsMirror(axis);
    }

    @Override
    public boolean keepsSwap(int first, int second) {
      return term.keepsSwap(first, second);
    }
  }

  /** For subclasses. */
  protected TermContract() {}

  /** Returns the term for a problem of one to three dimensions, whose potential is 1/√(1 + r²). */
  protected abstract Term term(Problem problem);

  /** Returns the term applied to a wavefunction, at one position of the electrons. */
  protected abstract double applied(
      int dimensions, ToDoubleFunction<List<Point>> psi, List<Point> electrons);

  private static Problem helium(int dimensions, int electrons) {
    QuantumSystem system =
        QuantumSystem.molecule(List.of(Nucleus.of("He", Point.ORIGIN)), 2 - electrons);
    return Problems.of(
        system.withDimensions(dimensions), "soft-coulomb", new Problem.Goal("auto", 0, 1e-5, true));
  }

  /** The term commutes with each mirror and swap that it claims to keep. */
  @Test
  public void keepsTheSymmetriesThatItClaims() {
    Term term = term(helium(3, 2));
    for (int[] axes : new int[][] {{0, 1}, {1, 2}, {2, 0}}) {
      int first = axes[0];
      int second = axes[1];
      if (term.keepsMirror(first)) {
        assertCommutes(
            "the mirror of axis " + first, (point, a) -> a == first ? -point.get(a) : point.get(a));
      }
      if (term.keepsSwap(first, second)) {
        assertCommutes(
            "the swap of axes " + first + " and " + second,
            (point, a) -> point.get(a == first ? second : a == second ? first : a));
      }
    }
  }

  private void assertCommutes(String symmetry, BiFunction<Point, Integer, Double> coordinate) {
    UnaryOperator<List<Point>> image =
        points ->
            points.stream()
                .map(
                    point ->
                        Point.of(
                            IntStream.range(0, 3)
                                .mapToDouble(a -> coordinate.apply(point, a))
                                .toArray()))
                .toList();
    ToDoubleFunction<List<Point>> psi =
        points ->
            Math.exp(
                points.get(0).dot(new Point(0.1, -0.2, 0.4))
                    + Math.sin(points.get(1).dot(new Point(0.9, 0.5, -0.3))));
    var random = new Random(1);
    for (int round = 0; round < 20; round++) {
      List<Point> electrons =
          Stream.generate(() -> Point.of(random.doubles(3, -3, 3).toArray())).limit(2).toList();
      double expected = applied(3, psi, image.apply(electrons));
      assertEquals(
          expected,
          applied(3, points -> psi.applyAsDouble(image.apply(points)), electrons),
          1e-6 * (1 + Math.abs(expected)),
          symmetry);
    }
  }

  /**
   * With the term added to helium, each installed ansatz has the gradient of its loss, and reports
   * the mean that brute force finds in its wavefunction: for two electrons on a line, and for one
   * in a plane.
   */
  @Test
  public void everyAnsatzIntegratesIt() {
    List<Ansatz> installed =
        ServiceLoader.load(Ansatz.class).stream().map(ServiceLoader.Provider::get).toList();
    assertFalse(installed.isEmpty(), "No ansatz is on the test path. Add sogtnn-runtime.");
    for (Problem plain : List.of(helium(1, 2), helium(2, 1))) {
      Term term = term(plain);
      Problem problem = Problems.with(plain, new Apart(term, "under test", term.form()));
      for (Ansatz ansatz : installed) {
        try (Trial trial =
            AnsatzContract.start(ansatz.model(Options.of(ansatz, Map.of()), problem))) {
          AnsatzContract.assertGradient(trial, problem);
          Evaluation result = trial.finish();
          double expected = bruteForce(problem.system(), result.wavefunction());
          assertEquals(
              expected,
              result.components().external(),
              1e-3 * Math.abs(expected),
              ansatz.name() + " on " + problem.system());
        }
      }
    }
  }

  private double bruteForce(QuantumSystem system, Wavefunction wavefunction) {
    double[] grid =
        IntStream.range(0, POINTS).mapToDouble(k -> SPACING * (k - (POINTS - 1) / 2.0)).toArray();
    double sum = 0;
    for (double u : grid) {
      for (double v : grid) {
        List<Point> electrons =
            system.electrons() == 1
                ? List.of(new Point(u, v, 0))
                : List.of(new Point(u, 0, 0), new Point(v, 0, 0));
        sum +=
            wavefunction.amplitude(electrons)
                * applied(system.dimensions(), wavefunction::amplitude, electrons);
      }
    }
    return sum * SPACING * SPACING;
  }
}
