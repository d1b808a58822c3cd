package org.sogtnn.spi;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A declared option of a plugin.
 *
 * @param name the key in {@code NAME:key=value}
 * @param type the allowed values, in words
 * @param accepts whether a text is an allowed value
 * @param fallback the default; {@link #AUTO} leaves it to the plugin, {@link #REQUIRED} has none
 * @param meaning what it does, in one line
 */
public record Option(
    String name, String type, Predicate<String> accepts, String fallback, String meaning) {
  /** The default of an option whose value the plugin derives. */
  public static final String AUTO = "auto";

  /** The default of an option that must be given. */
  public static final String REQUIRED = "required";

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** Declares a finite number above zero. */
  public static Option positive(String name, String fallback, String meaning) {
    return new Option(name, "positive number", Option::isPositive, fallback, meaning);
  }

  /** Declares a number in a closed range. */
  public static Option number(
      String name, double least, double most, String fallback, String meaning) {
    Predicate<String> accepts = text -> value(text) >= least && value(text) <= most;
    return new Option(name, "number from " + least + " to " + most, accepts, fallback, meaning);
  }

  /** Declares a whole number in a closed range. */
  public static Option integer(String name, int least, int most, String fallback, String meaning) {
    Predicate<String> accepts =
        text -> text.matches("-?\\d+") && value(text) >= least && value(text) <= most;
    return new Option(name, "integer from " + least + " to " + most, accepts, fallback, meaning);
  }

  /** Declares any text, which the plugin checks itself. */
  public static Option text(String name, String type, String fallback, String meaning) {
    return new Option(name, type, text -> true, fallback, meaning);
  }

  /** Declares one of several words. The first is the default. */
  public static Option oneOf(String name, List<String> words, String meaning) {
    return new Option(name, String.join("|", words), words::contains, words.get(0), meaning);
  }

  /** Returns an option that takes several such values, joined by slashes: {@code 2/1/2}. */
  public Option repeated() {
    Predicate<String> all = text -> Arrays.stream(text.split("/", -1)).allMatch(accepts);
    return new Option(name, "a/b/..., each " + type, all, fallback, meaning);
  }

  private static boolean isPositive(String text) {
    return value(text) > 0 && Double.isFinite(value(text));
  }

  private static double value(String text) {
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
