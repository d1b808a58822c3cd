package org.sogtnn.bench;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Markdown table under a caption. Rows are printed as they come, since they take minutes. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  /** Takes the caption, and the columns' headings with " | " between them. */
  Table(String caption, String header) {
    text.append(caption).append("\n\n");
    add(header);
    text.append("|---".repeat(header.split(" \\| ", -1).length)).append("|\n");
  }

  void add(Object... cells) {
    String row =
        Stream.of(cells).map(Object::toString).collect(Collectors.joining(" | ", "| ", " |"));
    System.out.println(row);
    text.append(row).append('\n');
  }

  /** Ends the table with a paragraph. */
  void conclude(String paragraph) {
    System.out.println(paragraph);
    text.append('\n').append(paragraph).append('\n');
  }

  String markdown() {
    return text.toString();
  }

  static String scientific(double value) {
    return String.format(Locale.ROOT, "%.1e", value)
        .replaceAll("e([+-])0", "e$1")
        .replace("e+", "e");
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
