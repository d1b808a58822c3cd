package org.sogtnn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** Sets the estimated error of each job on some pages of accuracy.tsv beside its true one. */
final class Estimates {
  static final List<String> PAGES = List.of("estimates", "shared-estimates");

  /** An estimate within this factor of the true error still tells which digits to trust. */
  private static final int FACTOR = 3;

  private Estimates() {}

  static Table measure(String page, Launcher launcher) throws IOException, InterruptedException {
    var table =
        new Table(
            "The true error is the energy less its [reference](../references.md), in hartree. The ratio is the estimate over the true error.",
            "After `./sogtnn` | True error | Estimated error | Ratio | Largest part | Rank | Seconds");
    List<Accuracy.Case> cases = Accuracy.cases(page);
    var ratios = new DoubleSummaryStatistics();
    int close = 0;
    for (Accuracy.Case entry : cases) {
      Launcher.Timed run = launcher.run(entry.command());
      JsonNode result = run.json();
      double error = result.get("energy").asDouble() - entry.references().get(0);
      double estimate = result.get("estimated_error").asDouble(Double.NaN);
      double ratio = estimate / error;
      ratios.accept(ratio);
      close += ratio >= 1.0 / FACTOR && ratio <= FACTOR ? 1 : 0;
      String largest =
          result
              .get("estimated_error_parts")
              .propertyStream()
              .max(Comparator.comparingDouble(part -> part.getValue().asDouble()))
              .map(Map.Entry::getKey)
              .orElse("none");
      table.add(
          "`" + entry.command() + "`",
          Table.scientific(error),
          Table.scientific(estimate),
          Table.fixed(ratio, 2),
          largest,
          result.get("rank"),
          Table.fixed(run.seconds(), 0));
    }
    table.conclude(
        ("The estimate is within a factor of %s for %s of %s jobs."
                + " The ratio runs from %s to %s over all of them.")
            .formatted(
                FACTOR,
                close,
                cases.size(),
                Table.fixed(ratios.getMin(), 2),
                Table.fixed(ratios.getMax(), 2)));
    return table;
  }
}
