package org.sogtnn.optim;

import static org.sogtnn.optim.Sample.dot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Objective;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.SavedState;

/**
 * Limited-memory BFGS. It steps along -Bg, where the inverse Hessian B is the objective's metric,
 * corrected by the last few steps and the changes of the gradient g over them. The metric is
 * costly, so it is renewed only every few steps, at a point called the anchor.
 */
final class LbfgsDescent implements Descent {
  /** Armijo's usual rule: a step must gain this share of what the slope promises. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** The cautious scale of the metric until a step has measured a curvature; found by trial. */
  private static final double FIRST_SCALE = 0.05;

  /** A failed try shortens the step by a factor between these. */
  private static final double MILDEST_CUT = 1.0 / 4;

  private static final double SHARPEST_CUT = 1.0 / 64;

  /** A direction is useless if even this share of the first step fails. */
  private static final double SHORTEST_SHARE = 1e-6;

  /** A step, the change of gradient over it, and their scalar product. */
  private record Correction(double[] step, double[] change, double curvature) {
    Correction(double[] step, double[] change) {
      this(step, change, dot(step, change));
    }
  }

  private final Objective objective;
  private final int memory;
  private final int refresh;
  private final List<Correction> corrections = new ArrayList<>();
  private Sample current;
  private double[] anchor;
  private Objective.@Nullable Metric metric;
  private int steps;

  LbfgsDescent(Options options, Objective objective, Sample start) {
    this.objective = objective;
    memory = options.integer("memory");
    refresh = options.integer("refresh") * objective.metricLifetime();
    current = start;
    anchor = start.position();
  }

  static LbfgsDescent restore(Options options, Objective objective, SavedState state) {
    var descent = new LbfgsDescent(options, objective, Sample.restore(state, "current"));
    descent.anchor = state.get("anchor");
    descent.steps = (int) state.number("steps");
    for (int k = 0; k < state.number("corrections"); k++) {
      descent.corrections.add(new Correction(state.get("step." + k), state.get("change." + k)));
    }
    return descent;
  }

  @Override
  public SavedState save() {
    Map<String, double[]> arrays = new HashMap<>();
    current.save(arrays, "current");
    arrays.put("anchor", anchor);
    arrays.put("steps", new double[] {steps});
    arrays.put("corrections", new double[] {corrections.size()});
    for (int k = 0; k < corrections.size(); k++) {
      arrays.put("step." + k, corrections.get(k).step);
      arrays.put("change." + k, corrections.get(k).change);
    }
    return new SavedState(arrays);
  }

  @Override
  public double loss() {
    return current.loss();
  }

  @Override
  public double[] position() {
    return current.position();
  }

  @Override
  public boolean step() {
    if (steps++ % refresh == 0) {
      anchor = current.position();
      metric = null;
    }
    if (metric == null) {
      metric = objective.metric(anchor);
    }
    Objective.Metric local = metric;
    if (search(local)) {
      return true;
    }
    boolean misled = !corrections.isEmpty();
    corrections.clear();
    return misled && search(local);
  }

  private boolean search(Objective.Metric local) {
    double[] ascent = ascent(local);
    double slope = dot(ascent, current.gradient());
    double size = Math.min(1, 1 / local.length(ascent));
    double shortest = SHORTEST_SHARE * size;
    while (size > shortest && slope > 0) {
      Sample next = Sample.at(objective, combined(current.position(), -size, ascent));
      if (next.loss() < current.loss() - SUFFICIENT_DECREASE * size * slope) {
        remember(next);
        return true;
      }
      size *= cut(size * slope, next.loss() - current.loss());
    }
    return false;
  }

  /**
   * Returns the factor by which to shorten a step that raised the loss, though its slope promised a
   * gain. A parabola through those comes back to the present loss at that share of the step; real
   * valleys are flatter at the bottom. Two terms that nearly coincide can make a step a thousand
   * times too long.
   */
  private static double cut(double promised, double rise) {
    return Double.isFinite(rise)
        ? Math.max(SHARPEST_CUT, Math.min(MILDEST_CUT, promised / (promised + rise)))
        : MILDEST_CUT;
  }

  /** Returns Bg, by the two-loop recursion. */
  private double[] ascent(Objective.Metric local) {
    double[] vector = current.gradient().clone();
    double[] shares = new double[corrections.size()];
    for (int k = corrections.size() - 1; k >= 0; k--) {
      Correction correction = corrections.get(k);
      shares[k] = dot(correction.step, vector) / correction.curvature;
      addScaled(vector, -shares[k], correction.change);
    }
    double scale = FIRST_SCALE;
    if (!corrections.isEmpty()) {
      Correction last = corrections.get(corrections.size() - 1);
      scale = last.curvature / dot(last.change, local.precondition(last.change));
    }
    double[] result = combined(new double[vector.length], scale, local.precondition(vector));
    for (int k = 0; k < corrections.size(); k++) {
      Correction correction = corrections.get(k);
      addScaled(
          result,
          shares[k] - dot(correction.change, result) / correction.curvature,
          correction.step);
    }
    return result;
  }

  private void remember(Sample next) {
    var correction =
        new Correction(
            combined(next.position(), -1, current.position()),
            combined(next.gradient(), -1, current.gradient()));
    if (correction.curvature > 0) {
      corrections.add(correction);
    }
    if (corrections.size() > memory) {
      corrections.remove(0);
    }
    current = next;
  }

  private static double[] combined(double[] start, double factor, double[] direction) {
    double[] result = start.clone();
    addScaled(result, factor, direction);
    return result;
  }

  private static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }
}
