package org.sogtnn.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A self-contained page of text and plots, drawn by an embedded copy of Chart.js. */
public final class Page {
  /** A named series of points. */
  public record Series(String name, double[] x, double[] y) {}

  /** A plot; {@code logarithmic} is of the y-axis. */
  public record Plot(
      String title, String xLabel, String yLabel, boolean logarithmic, List<Series> series) {}

  private static final Pattern SLOT = Pattern.compile("@(title|text|plots|library)@");

  private Page() {}

  /** Returns the page. The title and text are shown as they are, never as markup. */
  public static String of(String title, String text, List<Plot> plots) {
    List<Map<String, Object>> data =
        plots.stream()
            .map(
                plot ->
                    Json.object(
                        "title", plot.title,
                        "xLabel", plot.xLabel,
                        "yLabel", plot.yLabel,
                        "logarithmic", plot.logarithmic,
                        "series",
                            plot.series.stream()
                                .map(s -> Json.object("name", s.name, "x", s.x, "y", s.y))
                                .toList()))
            .toList();
    Map<String, String> slots =
        Map.of(
            "title", Text.html(title),
            "text", Text.html(text),
            "plots", Json.text(data).replace("<", "\\u003c"),
            "library", resource("chart.umd.js").replaceAll("//# sourceMappingURL.*", ""));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
