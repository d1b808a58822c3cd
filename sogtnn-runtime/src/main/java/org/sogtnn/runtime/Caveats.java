package org.sogtnn.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sogtnn.api.Components;
import org.sogtnn.api.Job;
import org.sogtnn.api.Result;
import org.sogtnn.spi.Evaluation;

/** The warnings that any ansatz's result may need. */
final class Caveats {
  private static final double SPIN_TOLERANCE = 0.02;

  private Caveats() {}

  static List<String> of(Job job, Evaluation evaluation, Result.Training course) {
    List<String> warnings = new ArrayList<>();
    Components parts = evaluation.components();
    double allowed =
        job.tolerance().orElseThrow() * Math.max(Math.abs(parts.total()), parts.kinetic());
    if (evaluation.integrationError() > allowed) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The integration error, %.1e hartree, exceeds the %.1e that the tolerance allows.",
              evaluation.integrationError(),
              allowed));
    }
    double spin = (job.system().multiplicity() - 1) / 2.0;
    if (Math.abs(evaluation.spinSquared() - spin * (spin + 1)) > SPIN_TOLERANCE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "<S^2> is %.3f, not %.2f. The energy bounds the state of this S_z, which may have a higher spin than was asked for.",
              evaluation.spinSquared(),
              spin * (spin + 1)));
    }
    if (course.rank() < job.rank().orElse(0)) {
      warnings.add(
          "The run ended at rank "
              + course.rank()
              + ", short of "
              + job.rank().orElseThrow()
              + ".");
    }
    return warnings;
  }
}
