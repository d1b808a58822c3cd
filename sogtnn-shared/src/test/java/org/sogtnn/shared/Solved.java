package org.sogtnn.shared;

import java.util.Comparator;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.api.Choice;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.optim.Lbfgs;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Stage;
import org.sogtnn.spi.Trial;
import org.sogtnn.testkit.Problems;

/** A problem that has been taken through all its stages, without the runtime. */
record Solved(Trial trial, Evaluation evaluation) {
  /** A stage without limits of time. */
  private record Plain(Trial trial, int mostRank, boolean isLast) implements Stage {
    @Override
    public int rank() {
      return trial.rank();
    }

    @Override
    public boolean mayRetune() {
      return true;
    }

    @Override
    public double secondsLeft() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public OptionalDouble accuracy() {
      return OptionalDouble.empty();
    }

    @Override
    public boolean mustStop() {
      return false;
    }

    @Override
    public RandomGenerator random() {
      return new Random(0);
    }

    @Override
    public void objectiveChanged() {}

    @Override
    public double relax() {
      return relax(10);
    }

    @Override
    public double relax(int mostSteps) {
      var lbfgs = new Lbfgs();
      Descent descent = lbfgs.start(Options.of(lbfgs, Map.of()), trial, trial.position());
      for (int step = 0; step < mostSteps && descent.step(); step++) {
        trial.moveTo(descent.position());
      }
      return descent.loss();
    }
  }

  static Problem problem(QuantumSystem system, String symmetry, int state, double tolerance) {
    return Problems.of(
        system,
        system.dimensions() == 1 ? "soft-coulomb" : "sog",
        new Problem.Goal(symmetry, state, tolerance, true));
  }

  static Model model(Problem problem, String options) {
    var shared = new Shared();
    return shared.model(Options.of(shared, Choice.parse("shared:" + options).options()), problem);
  }

  /** Takes the options as {@code key=value,...}. */
  static Solved of(Problem problem, String options) {
    Model model = model(problem, options);
    Trial trial =
        IntStream.range(0, model.sectors())
            .filter(sector -> model.arrangements(sector) > 0)
            .boxed()
            .flatMap(
                sector -> model.start(sector, model.plan().firstRank(), new Random(0)).stream())
            .min(
                Comparator.comparingDouble(
                    start -> start.evaluate(start.position(), start.position().clone())))
            .orElseThrow();
    var stage = new Plain(trial, model.plan().rank(), false);
    for (boolean grows = true; grows; ) {
      grows = trial.advance(stage).trend().orElseThrow().canGrow();
    }
    trial.advance(new Plain(trial, model.plan().rank(), true));
    return new Solved(trial, trial.finish());
  }

  double energy() {
    return evaluation.components().total();
  }

  double estimate() {
    return trial.truncationErrors().values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
