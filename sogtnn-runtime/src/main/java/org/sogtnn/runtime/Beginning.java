package org.sogtnn.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sogtnn.api.InputException;
import org.sogtnn.api.JobText;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Trial;

/**
 * The trial function that training begins with.
 *
 * @param trial restored from a checkpoint, carried over from a nearby job, or found by a race
 * @param ambiguity what the race left open
 * @param carried the saved arrays that training continues from
 */
record Beginning(Trial trial, Ambiguity ambiguity, SavedState carried) {

  private static final SavedState NOTHING = new SavedState(Map.of());

  /** Takes the checkpoint that the job resumes or starts from, if any, and the rank to reach. */
  static Beginning of(
      Settings settings,
      Model model,
      Optional<Checkpoint> saved,
      Registry registry,
      Budget budget,
      int rank) {
    if (settings.job().resume().isPresent()) {
      return resumed(settings, model, saved.orElseThrow(), registry);
    }
    Race.Winner winner = new Race(model, settings, budget).run(rank);
    Optional<Trial> warm =
        saved.flatMap(
            neighbour ->
                new WarmStart(settings, model, registry, budget)
                    .from(neighbour, winner.trial(), rank));
    if (warm.isPresent()) {
      winner.trial().close();
    }
    return new Beginning(warm.orElse(winner.trial()), winner.ambiguity(), NOTHING);
  }

  private static Beginning resumed(
      Settings settings, Model model, Checkpoint saved, Registry registry) {
    SavedState state = saved.state();
    if (JobText.read(saved.job()).tolerance().equals(settings.job().tolerance())) {
      return new Beginning(
          model.restore(Checkpoint.part(state, "trial")), Ambiguity.restore(state), state);
    }
    Trial trial =
        carriedOver(saved, model, registry)
            .orElseThrow(
                () -> new InputException("This ansatz cannot change its tolerance on resuming."));
    // The optimiser's state belongs to the old grid, but the course of the run still holds.
    Map<String, double[]> kept = new HashMap<>(state.arrays());
    kept.keySet().retainAll(Set.of("history", Stages.KEY));
    return new Beginning(trial, Ambiguity.restore(state), new SavedState(kept));
  }

  /** Returns the saved trial function of another problem, if the ansatz can use it for this one. */
  static Optional<Trial> carriedOver(Checkpoint saved, Model model, Registry registry) {
    Model other =
        Wiring.of(new Settings(JobText.read(saved.job()), registry)).getInstance(Model.class);
    try (Trial neighbour = other.restore(Checkpoint.part(saved.state(), "trial"))) {
      return model.adopt(neighbour);
    }
  }
}
