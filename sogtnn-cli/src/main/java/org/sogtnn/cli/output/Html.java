package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A piece of a page. Text enters only through these factories, which escape it. */
final class Html {
  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  String markup() {
    return markup;
  }

  /** Returns text in an element. */
  static Html text(String tag, String text) {
    return element(tag, "", List.of(new Html(Text.html(Text.printable(text)))));
  }

  /** Returns pieces in an element, whose style names a class of the page's sheet or is empty. */
  static Html element(String tag, String style, List<Html> children) {
    String opening = style.isEmpty() ? tag : tag + " class=\"" + style + "\"";
    return new Html(
        children.stream()
            .map(Html::markup)
            .collect(Collectors.joining("", "<" + opening + ">", "</" + tag + ">\n")));
  }

  /** Returns a section under its heading. */
  static Html section(String heading, String style, List<Html> children) {
    return element(
        "section",
        style,
        Stream.concat(Stream.of(text("h2", heading)), children.stream()).toList());
  }

  /** Returns a table of labelled rows. A row without a label is a note on the one before. */
  static Html rows(String style, List<Row> rows) {
    List<Html> lines = new ArrayList<>();
    for (Row row : rows) {
      lines.add(
          row.label().isEmpty()
              ? element("tr", "note", List.of(text("td", ""), text("td", row.value())))
              : element("tr", "", List.of(text("th", row.label()), text("td", row.value()))));
    }
    return element("table", style, lines);
  }

  /** Returns a table of numbers whose columns have headings. */
  static Html columns(List<String> headings, List<List<String>> rows) {
    List<Html> lines = new ArrayList<>();
    lines.add(element("tr", "", headings.stream().map(cell -> text("th", cell)).toList()));
    for (List<String> row : rows) {
      lines.add(element("tr", "", row.stream().map(cell -> text("td", cell)).toList()));
    }
    return element("div", "scrolls", List.of(element("table", "columns", lines)));
  }

  /** Returns a plot, which the page's script draws from the data that the figure holds. */
  static Html figure(Page.Plot plot, String caption) {
    // In JSON a "<" may be escaped, so that no text in the plot can close the script element.
    String data = Json.text(plot).replace("<", "\\u003c");
    List<Html> children = new ArrayList<>();
    children.add(text("h3", plot.title()));
    children.add(new Html("<div class=\"plot\"><canvas role=\"img\"></canvas></div>"));
    children.add(new Html("<script type=\"application/json\">" + data + "</script>"));
    if (!caption.isEmpty()) {
      children.add(text("figcaption", caption));
    }
    return element("figure", "", children);
  }
}
