package org.sogtnn.workflows.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Formats numbers whatever the locale, and escapes text for terminals and CSV. */
public final class Text {
  /** So many characters identify a faulty line, and still fit in a message. */
  private static final int QUOTED = 60;

  private Text() {}

  /** Formats alike under any locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a run-time module.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns text without the control characters that a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Returns the start of a long text. */
  public static String shortened(String text) {
    return text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
  }

  /** Returns CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
  public static String csv(List<? extends List<?>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(Text::cell).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String cell(Object value) {
    String text = value.toString();
    if (text.matches("[+-]?[\\d.]+([eE][+-]?\\d+)?") || text.matches("\\w*")) {
      return text;
    }
    return "\"" + (text.matches("(?s)\\s*[=+@-].*") ? "'" : "") + text.replace("\"", "\"\"") + "\"";
  }
}
