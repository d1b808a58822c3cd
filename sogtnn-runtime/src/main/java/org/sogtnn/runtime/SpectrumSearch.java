package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sogtnn.api.Job;
import org.sogtnn.api.Transition;
import org.sogtnn.core.system.DipoleLevels;
import org.sogtnn.spi.Response;
import org.sogtnn.spi.Trial;

/**
 * Finds the lowest levels that the dipole reaches, among the excited states of each sector that it
 * leads to.
 */
record SpectrumSearch(Settings settings, Trainer trainer, Threshold threshold) {
  /** If too many levels are forbidden, the search begins again with more, up to this many times. */
  private static final int MOST_RESTARTS = 2;

  /** The levels, and what the user should know about them. */
  record Found(List<Transition> transitions, List<String> warnings) {}

  /** The solved state: its energy, its kinetic energy and the energy's estimated error. */
  record Start(double energy, double kinetic, OptionalDouble error) {}

  @Inject
  SpectrumSearch {}

  /** Takes the seconds on the budget's clock by which to end. */
  Found of(Trial trial, Start start, double deadline) {
    int wanted = settings.job().spectrum().orElseThrow();
    double continuum =
        threshold
            .near(start.energy, start.kinetic)
            .map(Threshold.Range::lowest)
            .orElse(Double.POSITIVE_INFINITY);
    double lastRestart = (trainer.budget().seconds() + deadline) / 2;
    int count = wanted;
    for (int restarts = 0; ; restarts++) {
      try (var response = trial.spectrum(count, settings.random(count))) {
        var training = new ResponseTraining<>(trainer, response, deadline);
        // The first few stages show which levels are forbidden.
        training.growTo(0);
        int missing = levels(training, training.value(0), count).missing(wanted, continuum);
        if (missing > 0 && restarts < MOST_RESTARTS && trainer.budget().seconds() < lastRestart) {
          count += 1 + missing;
          continue;
        }
        training.growTo(
            trainer.budget().isTimed() ? Job.MAX_RANK : trial.rank() * (1 + wanted) / 2);
        DipoleLevels levels = levels(training, response.refinement().get(), count);
        List<Transition> found = levels.transitions(wanted, continuum, start.energy, start.error);
        return new Found(found, levels.warnings(found, wanted, continuum, start.energy));
      }
    }
  }

  /** Takes the states of each sector: those of the last stage, or their refinement. */
  private DipoleLevels levels(
      ResponseTraining<List<List<Response.Level>>> training,
      List<List<Response.Level>> sectors,
      int count) {
    List<List<DipoleLevels.Line>> lines = new ArrayList<>();
    for (List<Response.Level> states : sectors) {
      int s = lines.size();
      lines.add(
          IntStream.range(0, states.size())
              .mapToObj(
                  k ->
                      new DipoleLevels.Line(
                          states.get(k),
                          training.remaining(all -> all.get(s).get(k).energy()),
                          states.get(k).length() - training.value(0).get(s).get(k).length()))
              .toList());
    }
    return new DipoleLevels(settings.job().system(), lines, count);
  }
}
