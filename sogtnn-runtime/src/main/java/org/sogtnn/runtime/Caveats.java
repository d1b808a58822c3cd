package org.sogtnn.runtime;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sogtnn.api.Components;
import org.sogtnn.api.Job;

/** The warnings that any ansatz's result may need. */
final class Caveats {
  private static final double SPIN_TOLERANCE = 0.02;

  private Caveats() {}

  /** Returns the job's tolerance in hartree. */
  static double allowedError(Job job, Components parts) {
    return job.tolerance().orElseThrow() * Math.max(Math.abs(parts.total()), parts.kinetic());
  }

  static Optional<String> ofIntegration(Job job, Components parts, double error) {
    double allowed = allowedError(job, parts);
    return warnIf(
        error > allowed,
        "The integration error, %.1e hartree, exceeds the %.1e that the tolerance allows.",
        error,
        allowed);
  }

  static Optional<String> ofSpin(Job job, double spinSquared) {
    double spin = (job.system().multiplicity() - 1) / 2.0;
    return warnIf(
        Math.abs(spinSquared - spin * (spin + 1)) > SPIN_TOLERANCE,
        "<S^2> is %.3f, not %.2f. The energy bounds the state of this S_z, which may have a higher spin than was asked for.",
        spinSquared,
        spin * (spin + 1));
  }

  /** Warns of a run that fell short of its accuracy or, if it has none, of its rank. */
  static Optional<String> ofShortfall(Job job, Assessment assessment, int rank) {
    if (job.accuracy().isEmpty()) {
      int wanted = job.rank().orElse(0);
      return warnIf(rank < wanted, "The run ended at rank %d, short of %d.", rank, wanted);
    }
    Map<String, Double> parts = new TreeMap<>(assessment.estimate().parts());
    if (parts.isEmpty()) {
      return warnIf(
          true,
          "The accuracy of %.1e hartree is not shown to be reached. This is the best result found.",
          job.accuracy().get());
    }
    parts.put("integration", assessment.integrationError());
    String cause = Collections.max(parts.entrySet(), Map.Entry.comparingByValue()).getKey();
    String advice =
        switch (cause) {
          case "rank", "optimisation" -> "A higher rank or time limit goes further.";
          case "basis", "integration" -> "A tighter tolerance goes further.";
          default -> "More terms would not lower it.";
        };
    return warnIf(
        !assessment.meetsAccuracy(job),
        "The accuracy of %.1e hartree was not reached. This is the best result found; its largest error, about %.1e, is that of the %s. %s",
        job.accuracy().get(),
        parts.getOrDefault(cause, 0.0),
        cause.replace('_', ' '),
        advice);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a run-time module.
  private static Optional<String> warnIf(boolean condition, String format, Object... values) {
    return condition ? Optional.of(String.format(Locale.ROOT, format, values)) : Optional.empty();
  }
}
