package org.sogtnn.workflows.input;

import java.util.List;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;

/** Numbers as other programs write them: 1.5, 1.5e0, Fortran's 1.5D+00, Mathematica's 1.5*^0. */
final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:(?:[eEdD]|\\*\\^)[+-]?\\d++)?");

  /** Up to this size a number fits an int, and so does the sum of two. */
  private static final double LARGEST_WHOLE = 1e9;

  private Numbers() {}

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  static double real(String text, String what) {
    double value =
        isNumber(text) ? Double.parseDouble(text.replaceAll("[dD]|\\*\\^", "e")) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new InputException(
          what + " must be a finite number with a decimal point, not '" + text + "'.");
    }
    return value;
  }

  static int whole(String text, String what) {
    double value = isNumber(text) ? real(text, what) : Double.NaN;
    if (value != Math.rint(value) || Math.abs(value) > LARGEST_WHOLE) {
      throw new InputException(
          what + " must be a whole number of at most nine digits, not '" + text + "'.");
    }
    return (int) value;
  }

  /** Reads one to three coordinates. */
  static Point point(List<String> words) {
    return Point.of(words.stream().mapToDouble(word -> real(word, "A coordinate")).toArray());
  }
}
