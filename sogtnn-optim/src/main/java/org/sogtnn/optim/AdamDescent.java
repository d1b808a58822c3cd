package org.sogtnn.optim;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.SavedState;

/**
 * Adam (Kingma and Ba, arXiv:1412.6980). Each parameter moves by -rate · m/√v, where m and v are
 * running means of its gradient and of the gradient's square. It returns to the best point with a
 * lower rate when the loss stops being finite, or has no new minimum for a window of steps.
 */
final class AdamDescent implements Descent {
  /** The share of m and of v that a step keeps: Kingma and Ba's β₁ and β₂. */
  private static final double MEAN_MEMORY = 0.9;

  private static final double SQUARE_MEMORY = 0.999;

  /** Below this rate a step no longer changes the loss, so the descent ends. */
  private static final double SMALLEST_RATE = 1e-12;

  /** The rate ramps up over this many steps, since the first estimates of scale are poor. */
  private static final double WARM_UP = 20;

  /** Added to √v, so that a parameter without a gradient does not divide by zero. */
  private static final double EPSILON = 1e-12;

  private final Options options;
  private final Objective objective;
  private double[] mean;
  private double[] square;
  private Sample current;
  private Sample best;
  private double rate;
  private int steps;
  private int sinceRestart;
  private int sinceBest;

  AdamDescent(Options options, Objective objective, Sample start) {
    this.options = options;
    this.objective = objective;
    current = start;
    best = start;
    rate = options.number("rate");
    mean = new double[start.position().length];
    square = new double[mean.length];
  }

  static AdamDescent restore(Options options, Objective objective, SavedState state) {
    var descent = new AdamDescent(options, objective, Sample.restore(state, "current"));
    descent.best = Sample.restore(state, "best");
    descent.mean = state.get("mean").clone();
    descent.square = state.get("square").clone();
    descent.rate = state.number("rate");
    descent.steps = (int) state.get("counts")[0];
    descent.sinceRestart = (int) state.get("counts")[1];
    descent.sinceBest = (int) state.get("counts")[2];
    return descent;
  }

  @Override
  public SavedState save() {
    Map<String, double[]> arrays = new HashMap<>();
    current.save(arrays, "current");
    best.save(arrays, "best");
    arrays.put("mean", mean.clone());
    arrays.put("square", square.clone());
    arrays.put("rate", new double[] {rate});
    arrays.put("counts", new double[] {steps, sinceRestart, sinceBest});
    return new SavedState(arrays);
  }

  @Override
  public double loss() {
    return best.loss();
  }

  @Override
  public double[] position() {
    return best.position();
  }

  @Override
  public boolean step() {
    if (rate < SMALLEST_RATE) {
      return false;
    }
    current = Sample.at(objective, nextPosition());
    sinceBest++;
    if (current.loss() < best.loss()) {
      best = current;
      sinceBest = 0;
    }
    if (++steps % options.integer("period") == 0) {
      rate *= options.number("decay");
    }
    if (!Double.isFinite(current.loss()) || sinceBest >= options.integer("window")) {
      rollBack();
    }
    return true;
  }

  private double[] nextPosition() {
    sinceRestart++;
    double size =
        rate * Math.min(1, sinceRestart / WARM_UP) / (1 - Math.pow(MEAN_MEMORY, sinceRestart));
    double squareBias = 1 - Math.pow(SQUARE_MEMORY, sinceRestart);
    double[] next = current.position().clone();
    double[] gradient = current.gradient();
    for (int i = 0; i < next.length; i++) {
      mean[i] = MEAN_MEMORY * mean[i] + (1 - MEAN_MEMORY) * gradient[i];
      square[i] = SQUARE_MEMORY * square[i] + (1 - SQUARE_MEMORY) * gradient[i] * gradient[i];
      next[i] -= size * mean[i] / (Math.sqrt(square[i] / squareBias) + EPSILON);
    }
    return next;
  }

  private void rollBack() {
    current = best;
    rate *= options.number("decay");
    Arrays.fill(mean, 0);
    Arrays.fill(square, 0);
    sinceRestart = 0;
    sinceBest = 0;
  }
}
