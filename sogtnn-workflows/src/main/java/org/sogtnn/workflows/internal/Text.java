package org.sogtnn.workflows.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Formats numbers whatever the locale, and escapes text for terminals, HTML and CSV. */
public final class Text {
  /** Further decimals of an energy are rounding noise. */
  private static final int MOST_DECIMALS = 12;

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

  /**
   * Returns an energy with only the decimals that its integration error supports, rounded upwards
   * so that a bound stays a bound.
   */
  public static String energy(double value, double error) {
    return rounded(value, Math.floor(-Math.log10(error)), RoundingMode.CEILING);
  }

  /** Returns a number with so many decimals, within reason, and never as a negative zero. */
  public static String rounded(double value, double decimals, RoundingMode mode) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale((int) Math.max(0, Math.min(MOST_DECIMALS, decimals)), mode)
            .toPlainString()
        : String.valueOf(value);
  }

  /** Returns text as it must be written in HTML. */
  public static String html(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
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
