package org.sogtnn.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sogtnn.api.Progress;
import org.sogtnn.spi.Trial;

/** Every step of a run, across resumptions. */
final class History {
  private static final int COLUMNS = 5;

  private final List<Progress> steps = new ArrayList<>();

  History(double[] saved) {
    for (int at = 0; at + COLUMNS <= saved.length; at += COLUMNS) {
      add((int) saved[at], saved[at + 1], saved[at + 2], saved[at + 3], saved[at + 4]);
    }
  }

  /** Records a step. The antisymmetry error costs an evaluation, so it is taken now and then. */
  Progress add(Trial trial, double loss, double seconds, double fraction) {
    double antisymmetryError =
        steps.size() % 20 == 0
            ? trial.antisymmetryError()
            : last().orElseThrow().antisymmetryError();
    return add(trial.rank(), loss, antisymmetryError, seconds, fraction);
  }

  private Progress add(
      int rank, double loss, double antisymmetryError, double seconds, double fraction) {
    var progress = new Progress(steps.size() + 1, rank, loss, antisymmetryError, seconds, fraction);
    steps.add(progress);
    return progress;
  }

  List<Progress> steps() {
    return Collections.unmodifiableList(steps);
  }

  Optional<Progress> last() {
    return steps.isEmpty() ? Optional.empty() : Optional.of(steps.get(steps.size() - 1));
  }

  /** Returns how far the loss fell over the last steps, or infinity if there were not so many. */
  double fall(int count) {
    int end = steps.size() - 1;
    return count == 0
        ? 0
        : count > end
            ? Double.POSITIVE_INFINITY
            : steps.get(end - count).loss() - steps.get(end).loss();
  }

  /** Returns the rank of the first step; zero before it. */
  int firstRank() {
    return steps.isEmpty() ? 0 : steps.get(0).rank();
  }

  int stepsAt(int rank) {
    return (int) steps.stream().filter(step -> step.rank() == rank).count();
  }

  double[] save() {
    return steps.stream()
        .flatMapToDouble(
            step ->
                DoubleStream.of(
                    step.rank(),
                    step.loss(),
                    step.antisymmetryError(),
                    step.seconds(),
                    step.fraction()))
        .toArray();
  }
}
