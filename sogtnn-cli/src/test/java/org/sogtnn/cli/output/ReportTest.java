package org.sogtnn.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.ErrorEstimate;
import org.sogtnn.api.Progress;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.results.Outcome;

class ReportTest {
  private static final ErrorEstimate ESTIMATE = new ErrorEstimate(Map.of("rank", 4e-5), "A fit.");
  private static final String MARKUP = "</script><img>@body@ $1";

  @Test
  void sectionsComeInTheOrderOfAReadersQuestions() {
    assertEquals(
        List.of(
            "What was solved",
            "Energy",
            "Warnings",
            "Convergence",
            "Density",
            "Components (hartree)",
            "Properties (atomic units)",
            "Settings",
            "Provenance"),
        contents(report(ESTIMATE, steps(9, 0), "Mind this."), "h2"));
    assertFalse(contents(report(ESTIMATE, steps(9, 0)), "h2").contains("Warnings"));
  }

  @Test
  void convergenceEndsOnTheMarkedEstimateEvenWhenThinned() throws IOException {
    String page = report(ESTIMATE, steps(3002, 0));
    JsonNode plot = firstPlot(page);
    JsonNode loss = plot.at("/series/0/y");
    assertTrue(plot.get("logarithmic").asBoolean() && loss.size() < 1500);
    assertEquals(4e-5, loss.get(loss.size() - 1).asDouble(), 1e-12);
    assertEquals(4e-5, plot.at("/series/1/y/0").asDouble());
    assertEquals(List.of("-2.903688"), contents(page, "strong"));
  }

  @Test
  void withoutAnEstimateTheLossIsMeasuredFromItsLowestValue() throws IOException {
    String page = report(ErrorEstimate.none("The rank never grew."), steps(9, 0));
    JsonNode plot = firstPlot(page);
    assertEquals(1, plot.get("series").size());
    assertEquals(8e-3, plot.at("/series/0/y/0").asDouble(), 1e-12);
    assertTrue(plot.get("yLabel").asText().contains("lowest"));
    assertTrue(contents(page, "td").contains("none. The rank never grew."));
  }

  @Test
  void noPlotIsEmpty() {
    assertEquals(List.of("Radial distribution"), contents(report(ESTIMATE, steps(0, 0)), "h3"));
    assertEquals(
        List.of("At each step", "Radial distribution"),
        contents(report(ESTIMATE, steps(2, 0)), "h3"));
    assertEquals(
        List.of(
            "At each step", "At the end of each rank", "Antisymmetry error", "Radial distribution"),
        contents(report(ESTIMATE, steps(9, 1e-3)), "h3"));
    var empty = new Page.Plot("Energy", "R", "hartree", false, List.of());
    assertEquals(List.of(), contents(Page.of("Scan", "R=1 failed", List.of(empty)), "h3"));
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    var result =
        Results.helium(
            new ErrorEstimate(Map.of(MARKUP, 1e-3), MARKUP),
            Map.of(MARKUP, MARKUP, "derived", Map.of("sector", MARKUP)),
            List.of());
    var series = new Page.Series(MARKUP, new double[] {1}, new double[] {2});
    String scan =
        Page.of(
            MARKUP, MARKUP, List.of(new Page.Plot(MARKUP, MARKUP, MARKUP, false, List.of(series))));
    for (String page : List.of(Report.of(new Outcome(result, List.of(MARKUP), MARKUP)), scan)) {
      assertEquals(List.of("&lt;/script&gt;&lt;img&gt;@body@ $1"), contents(page, "h1"));
      assertFalse(page.contains("<img") || page.contains(" src=") || page.contains(" href="));
    }
    assertEquals(MARKUP, firstPlot(scan).at("/series/0/name").asText());
  }

  /** Returns a loss that falls evenly to the energy, while the rank grows every third step. */
  private static List<Progress> steps(int count, double antisymmetryError) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            k ->
                new Progress(
                    k, 1 + k / 3, Results.ENERGY + 1e-3 * (count - k), antisymmetryError, k, 0))
        .toList();
  }

  private static String report(ErrorEstimate estimate, List<Progress> steps, String... warnings) {
    return Report.of(
        new Outcome(Results.helium(estimate, Map.of(), steps), List.of(warnings), "He"));
  }

  private static List<String> contents(String page, String tag) {
    return Pattern.compile("<" + tag + ">([^<]*)</" + tag + ">")
        .matcher(page)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static JsonNode firstPlot(String page) throws IOException {
    int start = page.indexOf('>', page.indexOf("application/json")) + 1;
    return Json.read(page.substring(start, page.indexOf("</script>", start)));
  }
}
