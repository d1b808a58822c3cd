package org.sogtnn.cli.output;

import java.util.List;
import java.util.stream.Collectors;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.Text;

/** A piece of a page. Text enters only through these factories, which escape it. */
final class Html {
  static final Html EMPTY = new Html("");

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  String markup() {
    return markup;
  }

  /** Returns text as it must be written in HTML. */
  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns text in an element. */
  static Html text(String tag, String text) {
    return element(tag, "", new Html(escaped(Text.printable(text))));
  }

  /** Returns pieces in an element. The style is a class of the page's style sheet, or is empty. */
  static Html element(String tag, String style, Html... children) {
    String opening = style.isEmpty() ? tag : tag + " class=\"" + style + "\"";
    return new Html("<" + opening + ">" + join(List.of(children)).markup + "</" + tag + ">\n");
  }

  /** Returns pieces one after another. */
  static Html join(List<Html> pieces) {
    return new Html(pieces.stream().map(Html::markup).collect(Collectors.joining()));
  }

  /** Returns each text in an element of its own. */
  static Html each(String tag, List<String> texts) {
    return join(texts.stream().map(text -> text(tag, text)).toList());
  }

  /** Returns a section under its heading. */
  static Html section(String heading, String style, Html... children) {
    return element("section", style, text("h2", heading), join(List.of(children)));
  }

  /** Returns a table of labelled rows. A row without a label is a note on the one before. */
  static Html rows(String style, List<Row> rows) {
    return element("table", style, join(rows.stream().map(Html::row).toList()));
  }

  private static Html row(Row row) {
    return row.label().isEmpty()
        ? element("tr", "note", text("td", ""), text("td", row.value()))
        : element("tr", "", text("th", row.label()), text("td", row.value()));
  }

  /** Returns a table of numbers whose columns have headings. */
  static Html columns(List<String> headings, List<List<String>> rows) {
    Html head = element("tr", "", each("th", headings));
    Html body = join(rows.stream().map(row -> element("tr", "", each("td", row))).toList());
    return element("div", "scrolls", element("table", "columns", head, body));
  }

  /** Returns a plot, which the page's script draws from the data that the figure holds. */
  static Html figure(Page.Plot plot, String caption) {
    // In JSON a "<" may be escaped, so that no text in the plot can close the script element.
    String data = Json.text(plot).replace("<", "\\u003c");
    var canvas = new Html("<div class=\"plot\"><canvas role=\"img\"></canvas></div>");
    var script = new Html("<script type=\"application/json\">" + data + "</script>");
    Html below = caption.isEmpty() ? EMPTY : text("figcaption", caption);
    return element("figure", "", text("h3", plot.title()), canvas, script, below);
  }
}
