package org.sogtnn.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sogtnn.workflows.internal.Text;

/** A self-contained page of text and plots, drawn by an embedded copy of Chart.js. */
public final class Page {
  /**
   * A named series of points. Two points of one height, after the first series of a logarithmic
   * plot, mark a level and are drawn as a dashed line.
   */
  public record Series(String name, double[] x, double[] y) {
    /** Returns a series with one point for each item. */
    public static <T> Series of(
        String name, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
      return new Series(
          name, items.stream().mapToDouble(x).toArray(), items.stream().mapToDouble(y).toArray());
    }
  }

  /** A plot; {@code logarithmic} is of the y-axis. */
  public record Plot(
      String title, String xLabel, String yLabel, boolean logarithmic, List<Series> series) {}

  private static final Pattern SLOT = Pattern.compile("@(title|body|library)@");

  private Page() {}

  /** Returns the page. The title and text are shown as they are, never as markup. */
  public static String of(String title, String text, List<Plot> plots) {
    List<Html> figures =
        plots.stream()
            .filter(plot -> plot.series.stream().anyMatch(series -> series.x.length > 0))
            .map(plot -> Html.figure(plot, ""))
            .toList();

    return of(
        title,
        Html.text("h1", title),
        Html.element("div", "figures", Html.join(figures)),
        Html.element("div", "lines", Html.each("p", text.lines().toList())));
  }

  /** Returns a page of these pieces, with the title for the browser's tab. */
  static String of(String title, Html... body) {
    Map<String, String> slots =
        Map.of(
            "title", Html.escaped(Text.printable(title)),
            "body", Html.element("main", "", body).markup(),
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
