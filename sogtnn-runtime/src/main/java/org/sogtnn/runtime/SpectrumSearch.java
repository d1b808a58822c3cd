package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.api.Transition;
import org.sogtnn.spi.Response;
import org.sogtnn.spi.Trial;

/**
 * Finds the lowest levels that the dipole reaches, among the excited states of each sector that it
 * leads to.
 */
record SpectrumSearch(Settings settings, ResponseTraining.Means means, Threshold threshold) {
  /** A level with less oscillator strength than this counts as forbidden. */
  private static final double WEAKEST = 1e-5;

  /** Levels that leave less than this share of the sum rule are all that there are. */
  private static final double LEAST_REST = 1e-4;

  /** If too many levels are forbidden, the search begins again with more, up to this many times. */
  private static final int MOST_RESTARTS = 2;

  /** States that are closer than this many times their errors are taken for one level. */
  private static final double SAME_LEVEL = 2;

  /** An error above this share of an excitation energy may hide the gap between two levels. */
  private static final double BLURRED = 5e-3;

  /**
   * The refinement leaves about this share of the error that it mends, on lines with known
   * strengths.
   */
  private static final double UNMENDED_SHARE = 0.05;

  /** The levels, and what the user should know about them. */
  record Found(List<Transition> transitions, List<String> warnings) {}

  /** The solved state: its energy, its kinetic energy and the energy's estimated error. */
  record Start(double energy, double kinetic, OptionalDouble error) {}

  /**
   * One level, summed over its states, with its energy's error and what the refinement did to its
   * length form.
   */
  private record Line(Response.Level level, double energyError, double strengthChange) {
    Line plus(Line above) {
      Response.Level other = above.level;
      return new Line(
          new Response.Level(
              level.energy(),
              level.copies() + other.copies(),
              level.length() + other.length(),
              level.velocity() + other.velocity()),
          Math.max(energyError, above.energyError),
          strengthChange + above.strengthChange);
    }
  }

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
    double lastRestart = (means.budget().seconds() + deadline) / 2;
    int count = wanted;
    for (int restarts = 0; ; restarts++) {
      try (var response = trial.spectrum(count, settings.random(count))) {
        var training = new ResponseTraining<>(means, response, deadline);
        // The first few stages show which levels are forbidden.
        training.growTo(0);
        List<Line> seen = allowed(training, training.value(0), count);
        if (seen.size() < wanted
            && !exhaust(seen)
            && highestKnown(training.value(0)) < continuum
            && restarts < MOST_RESTARTS
            && means.budget().seconds() < lastRestart) {
          count += 1 + wanted - seen.size();
          continue;
        }
        training.growTo(means.budget().isTimed() ? Job.MAX_RANK : trial.rank() * (1 + wanted) / 2);
        List<List<Response.Level>> levels = response.refinement().get();
        List<Line> lines = allowed(training, levels, count);
        List<Transition> found =
            lines.stream()
                .filter(line -> line.level.energy() < continuum)
                .limit(wanted)
                .map(line -> transition(line, start))
                .toList();
        List<String> warnings = new ArrayList<>();
        if (found.size() < wanted) {
          boolean known = exhaust(lines) || restAreForbidden(training, levels, lines, start);
          warnings.add(shortfall(found.size(), highestKnown(levels), continuum, known));
        }
        if (found.stream()
            .anyMatch(
                line ->
                    line.degeneracy() > 1
                        && line.energyError().orElse(0) > BLURRED * line.excitationEnergy())) {
          warnings.add(
              "The levels' errors are so large that distinct levels may have been counted as one. Raise the rank or the time limit.");
        }
        return new Found(found, warnings);
      }
    }
  }

  /**
   * Returns whether some levels use up the sum of all oscillator strengths, Σ q²/m, as one level
   * does in a harmonic trap. A free system's centre of mass takes its own part of that.
   */
  private boolean exhaust(List<Line> lines) {
    QuantumSystem system = settings.job().system();
    double all =
        system.eachParticle().stream()
                .mapToDouble(kind -> kind.charge() * kind.charge() / kind.mass())
                .sum()
            - (system.isFree()
                ? Math.pow(system.netCharge(), 2)
                    / system.eachParticle().stream().mapToDouble(Species::mass).sum()
                : 0);
    return Math.abs(1 - lines.stream().mapToDouble(line -> line.level.length()).sum() / all)
        < LEAST_REST;
  }

  /**
   * Returns whether each state outside the lines is known to be forbidden. It must be weak in both
   * forms, and well solved, since a poor state can seem to have no strength.
   */
  private static boolean restAreForbidden(
      ResponseTraining<List<List<Response.Level>>> training,
      List<List<Response.Level>> sectors,
      List<Line> lines,
      Start start) {
    int unsettled = -lines.stream().mapToInt(line -> line.level.copies()).sum();
    for (int sector = 0; sector < sectors.size(); sector++) {
      for (int index = 0; index < sectors.get(sector).size(); index++) {
        int s = sector;
        int k = index;
        Response.Level level = sectors.get(s).get(k);
        double error = training.remaining(all -> all.get(s).get(k).energy());
        boolean forbidden =
            Math.max(level.length(), level.velocity()) < WEAKEST
                && error < BLURRED * (level.energy() - start.energy);
        unsettled += forbidden ? 0 : level.copies();
      }
    }
    return unsettled == 0;
  }

  private static String shortfall(int found, double highest, double continuum, boolean known) {
    String rest =
        highest >= continuum
            ? "Higher states may be unbound: they are not shown to lie below the energy at which the system breaks up."
            : known
                ? String.format(
                    Locale.ROOT, "The other states up to %.6f hartree are forbidden.", highest)
                : "The other states are not solved well enough to tell whether they are allowed. Raise the rank or the time limit.";
    return "Only " + found + " dipole-allowed level(s) were found. " + rest;
  }

  /** Returns the energy up to which no sector has a state that was left out. */
  private static double highestKnown(List<List<Response.Level>> sectors) {
    return sectors.stream()
        .mapToDouble(levels -> levels.get(levels.size() - 1).energy())
        .min()
        .orElseThrow();
  }

  /** Returns the energy above which a level may lack some of its states. */
  private static double highestWhole(
      ResponseTraining<List<List<Response.Level>>> training,
      List<List<Response.Level>> sectors,
      int count) {
    return IntStream.range(0, sectors.size())
        .mapToDouble(
            s -> {
              int top = sectors.get(s).size() - 1;
              double doubt =
                  top < count
                      ? 0
                      : 2 * SAME_LEVEL * training.remaining(all -> all.get(s).get(top).energy());
              return sectors.get(s).get(top).energy() - doubt;
            })
        .min()
        .orElseThrow();
  }

  /** Takes the states of each sector: those of the last stage, or their refinement. */
  private static List<Line> allowed(
      ResponseTraining<List<List<Response.Level>>> training,
      List<List<Response.Level>> sectors,
      int count) {
    List<Line> states = new ArrayList<>();
    for (int sector = 0; sector < sectors.size(); sector++) {
      for (int index = 0; index < sectors.get(sector).size(); index++) {
        int s = sector;
        int k = index;
        Response.Level level = sectors.get(s).get(k);
        if (Math.min(level.length(), level.velocity()) >= WEAKEST) {
          states.add(
              new Line(
                  level,
                  training.remaining(all -> all.get(s).get(k).energy()),
                  level.length() - training.value(0).get(s).get(k).length()));
        }
      }
    }
    states.sort(Comparator.comparingDouble(line -> line.level.energy()));
    List<Line> lines = new ArrayList<>();
    for (Line state : states) {
      Line below = lines.isEmpty() ? null : lines.get(lines.size() - 1);
      if (below != null
          && state.level.energy() - below.level.energy()
              < SAME_LEVEL * (state.energyError + below.energyError)) {
        lines.set(lines.size() - 1, below.plus(state));
      } else if (state.level.energy() <= highestWhole(training, sectors, count)) {
        lines.add(state);
      }
    }
    return lines;
  }

  /** Both energies lie too high, so their difference errs by less than the larger error. */
  private Transition transition(Line line, Start start) {
    Response.Level level = line.level;
    double gap = level.energy() - start.energy;
    OptionalDouble ofEnergy =
        start.error.stream().map(error -> Math.max(error, line.energyError)).findFirst();
    OptionalDouble ofStrength =
        ofEnergy.stream()
            .map(
                error ->
                    Math.max(
                            Math.abs(level.length() - level.velocity()),
                            UNMENDED_SHARE * Math.abs(line.strengthChange))
                        + level.length() * error / gap)
            .findFirst();
    // A forbidden state may mix with the allowed ones of its energy, but the dipole reaches one for
    // each axis at most.
    int degeneracy = Math.min(level.copies(), settings.job().system().dimensions());
    return new Transition(
        level.energy(), gap, degeneracy, level.length(), level.velocity(), ofEnergy, ofStrength);
  }
}
