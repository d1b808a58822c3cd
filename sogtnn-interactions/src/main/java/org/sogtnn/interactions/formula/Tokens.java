package org.sogtnn.interactions.formula;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;

/** The words of a formula, read from left to right. Signs pasted from a paper count as typed. */
final class Tokens {
  /** What a token is. */
  enum Kind {
    NUMBER("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?"),
    NAME("[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)*|π"),
    /** A whole power, such as ² or ⁻¹. */
    SUPERSCRIPT("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"),
    SYMBOL("(?s)\\*\\*|[<>=!]=|&&|\\|\\||."),
    END("\\z");

    @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
    private final Pattern pattern;

    Kind(String regex) {
      pattern = Pattern.compile(regex);
    }
  }

  /**
   * One word.
   *
   * @param text as it would be typed
   * @param start the index of its first character in the formula
   */
  record Token(Kind kind, String text, int start) {}

  /** Characters that stand for a typed one. Each is replaced singly, so that positions hold. */
  private static final Map<String, String> PASTED =
      Map.of("[\\p{Pd}−]", "-", "[×·⋅∙∗]", "*", "[÷∕⁄]", "/", "[\\p{Z}\\p{Cf}\\s]", " ");

  private static final Map<String, String> SYNONYMS =
      Map.of("**", "^", "≤", "<=", "≥", ">=", "π", "pi", "PI", "pi");

  /** A number such as 0·5, which is a half in some journals. 2·10^3 is plainly a product. */
  private static final Pattern RAISED_POINT =
      Pattern.compile("(?<![\\w.^])\\d+·\\d++(?![.^⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]|\\*\\*)");

  /** A message quotes at most this many characters on each side of a fault. */
  private static final int QUOTED = 60;

  private final String formula;
  private final List<Token> tokens = new ArrayList<>();
  private int next;

  Tokens(String formula) {
    this.formula = formula;
    Matcher raised = RAISED_POINT.matcher(formula);
    if (raised.find()) {
      String number = raised.group();
      throw fault(
          raised.start(), "Write " + number.replace('·', '.') + " or " + number.replace('·', '*'));
    }
    String typed = formula;
    for (Map.Entry<String, String> pasted : PASTED.entrySet()) {
      typed = typed.replaceAll(pasted.getKey(), pasted.getValue());
    }
    for (int at = 0; at <= typed.length(); ) {
      at += typed.startsWith(" ", at) ? 1 : Math.max(1, read(typed, at));
    }
  }

  /** Adds the token that starts at an index, and returns its length. */
  private int read(String typed, int at) {
    for (Kind kind : Kind.values()) {
      Matcher word = kind.pattern.matcher(typed).region(at, typed.length());
      if (word.lookingAt()) {
        String text =
            kind == Kind.SUPERSCRIPT
                ? Normalizer.normalize(word.group(), Normalizer.Form.NFKC).replace('−', '-')
                : SYNONYMS.getOrDefault(word.group(), word.group());
        tokens.add(new Token(kind, text, at));
        return word.end() - at;
      }
    }
    throw new IllegalStateException("Any character is a symbol.");
  }

  /** Returns the next token, without passing it. */
  Token peek() {
    return around(0);
  }

  /** Returns the token this many places after the next one, or the first or the last. */
  Token around(int offset) {
    return tokens.get(Math.max(0, Math.min(tokens.size() - 1, next + offset)));
  }

  Token take() {
    return tokens.get(next++);
  }

  /** Returns whether the next token is one of some symbols. */
  boolean sees(String... symbols) {
    return List.of(symbols).contains(peek().text());
  }

  /** Returns the error for a fault at a token. */
  InputException fault(Token token, String cause) {
    return fault(token.start(), cause);
  }

  private InputException fault(int index, String cause) {
    return new InputException(
        "Cannot read the formula "
            + quoted(formula, index)
            + " at position "
            + (index + 1)
            + ". "
            + cause
            + ".");
  }

  /** Returns a formula in quotes; of a long one, the part about an index. */
  static String quoted(String formula, int index) {
    int from = Math.max(0, Math.min(index - QUOTED, formula.length() - 2 * QUOTED));
    int to = Math.min(formula.length(), from + 2 * QUOTED);
    return (from > 0 ? "'..." : "'")
        + formula.substring(from, to)
        + (to < formula.length() ? "...'" : "'");
  }
}
