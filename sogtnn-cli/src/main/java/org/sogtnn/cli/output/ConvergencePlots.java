package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Result;
import org.sogtnn.cli.output.Page.Plot;
import org.sogtnn.cli.output.Page.Series;
import org.sogtnn.workflows.internal.Text;

/**
 * The course of training on a logarithmic scale. The loss is measured from the estimated exact
 * level, which is the energy less its estimated error, or else from its own lowest value.
 */
final class ConvergencePlots {
  /** More points than a plot has pixels would only enlarge the file. */
  private static final int MOST_POINTS = 1500;

  private final List<Progress> history;
  private final double estimate;
  private final double level;

  ConvergencePlots(Result result) {
    history = result.training().history();
    estimate = result.estimatedError().hartree().orElse(0);
    level =
        estimate > 0
            ? result.energy() - estimate
            : history.stream().mapToDouble(Progress::loss).min().orElse(0);
  }

  /** Returns the plots that have something to show, and what they mean. */
  Html html() {
    Map<Integer, Progress> lastAtRank = new TreeMap<>();
    history.forEach(step -> lastAtRank.put(step.rank(), step));
    List<Progress> rankEnds = List.copyOf(lastAtRank.values());
    List<Html> figures = new ArrayList<>();
    addLoss(figures, "At each step", "step", thinned(), Progress::step);
    addLoss(figures, "At the end of each rank", "rank", rankEnds, Progress::rank);
    Series penalty =
        Series.of("antisymmetry error", thinned(), Progress::step, Progress::antisymmetryError);
    if (drawable(penalty)) {
      figures.add(
          Html.figure(
              new Plot("Antisymmetry error", "step", "1 + <T>", true, List.of(penalty)),
              "This ansatz is held to antisymmetry by a penalty, which the loss includes."));
    }
    if (figures.isEmpty()) {
      return Html.text(
          "p",
          history.isEmpty()
              ? "The run took no steps, so there is nothing to plot."
              : "Too few steps lie above the final level to plot.");
    }
    Html caption = Html.element("div", "caption", Html.text("p", explanation()));
    return Html.join(List.of(Html.element("div", "figures", Html.join(figures)), caption));
  }

  private String explanation() {
    if (estimate <= 0) {
      return "Without an estimate of the error, the loss is measured from its own lowest value."
          + " The curve shows whether training has levelled off, not how far the exact level is.";
    }
    long below = history.stream().filter(step -> step.loss() <= level).count();
    return "The estimated exact level is the energy less its estimated error. The loss comes from a"
        + " cheaper operator than the energy and includes penalties, so it may end off the dashed line."
        + (below == 0 ? "" : " At " + below + " steps it lies under that level and is not drawn.");
  }

  private void addLoss(
      List<Html> figures,
      String title,
      String xLabel,
      List<Progress> steps,
      ToDoubleFunction<Progress> x) {
    Series loss = Series.of("loss", steps, x, step -> step.loss() - level);
    if (!drawable(loss)) {
      return;
    }
    List<Series> series = new ArrayList<>(List.of(loss));
    if (estimate > 0) {
      series.add(
          new Series(
              Text.format("estimated error, %.1e", estimate),
              new double[] {loss.x()[0], loss.x()[steps.size() - 1]},
              new double[] {estimate, estimate}));
    }
    String yLabel =
        estimate > 0 ? "loss - estimated exact (hartree)" : "loss - lowest loss (hartree)";
    figures.add(Html.figure(new Plot(title, xLabel, yLabel, true, series), ""));
  }

  /** Returns evenly spaced steps, the first and the last among them. */
  private List<Progress> thinned() {
    int stride = 1 + history.size() / MOST_POINTS;
    return IntStream.range(0, history.size())
        .filter(k -> k % stride == 0 || k == history.size() - 1)
        .mapToObj(history::get)
        .toList();
  }

  /** A line on a logarithmic scale needs two positive values. */
  private static boolean drawable(Series series) {
    return Arrays.stream(series.y()).filter(value -> value > 0).count() >= 2;
  }
}
