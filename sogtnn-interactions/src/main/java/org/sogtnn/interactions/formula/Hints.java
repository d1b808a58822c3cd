package org.sogtnn.interactions.formula;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sogtnn.interactions.formula.Tokens.Kind;
import org.sogtnn.interactions.formula.Tokens.Token;

/** Says what to type where a formula follows the habits of another language, or of paper. */
final class Hints {
  private static final Map<String, String> ADVICE =
      Map.of(
          "[\\[\\]]",
          "Use round brackets",
          "[{}]",
          "Use round brackets; only a scan fills in {NAME}",
          "\\|",
          "Write abs(x) for |x|, and || for 'or'",
          "&|and",
          "Write && for 'and'",
          "or",
          "Write || for 'or'",
          "=|==|!=",
          "Give only the potential's value, and compare with <, <=, > or >=",
          "\\?|if|else",
          "Write if(condition,then,otherwise)",
          "√",
          "Write sqrt(x)");

  private Hints() {}

  /** Explains why the next token cannot follow a complete value. */
  static String afterValue(Tokens tokens) {
    Token before = tokens.around(-1);
    Token token = tokens.peek();
    if (before.kind() == Kind.NUMBER && touch(before, token) && token.text().matches("[dD]\\d*")) {
      String exponent =
          token.text().length() == 1 && tokens.around(1).text().matches("[+-]")
              ? tokens.around(1).text() + tokens.around(2).text()
              : token.text().substring(1);
      if (exponent.matches("[+-]?\\d+")) {
        return "Write " + before.text() + "e" + exponent + ", with e before the exponent";
      }
    }
    if (tokens.sees(",")) {
      return decimalComma(tokens).orElse("A comma only separates the arguments of a function");
    }
    if (tokens.sees(")")) {
      return "This bracket was never opened";
    }
    if (before.kind() == Kind.SUPERSCRIPT && tokens.sees("^")) {
      return "Put brackets around a power before raising it again";
    }
    if (advice(token).isEmpty() && (token.kind() == Kind.NAME || tokens.sees("("))) {
      return "An operator is missing. For a product, write " + before.text() + "*" + token.text();
    }
    return token.kind() == Kind.NUMBER
        ? "An operator is missing before " + token.text()
        : foreign(token);
  }

  /** Explains why the next token cannot begin a value. */
  static String insteadOfValue(Token token) {
    if (token.kind() == Kind.END) {
      return "A value is missing at its end";
    }
    return token.kind() == Kind.SUPERSCRIPT
            || Operations.INFIX.containsKey(token.text())
            || token.text().matches("[,)]")
        ? "A value is missing here"
        : foreign(token);
  }

  /** Returns how to write the number, if the next token is a comma between digits. */
  static Optional<String> decimalComma(Tokens tokens) {
    Token before = tokens.around(-1);
    Token after = tokens.around(1);
    boolean inNumber =
        before.text().matches("\\d+")
            && after.text().matches("\\d+([eE].*)?")
            && touch(before, tokens.peek())
            && touch(tokens.peek(), after);
    return inNumber
        ? Optional.of("Write decimals with a point: " + before.text() + "." + after.text())
        : Optional.empty();
  }

  /** Explains an unknown name. It may be a known one behind its module's, as in np.exp. */
  static String unknown(String what, String name, Set<String> allowed) {
    String last = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return "Unknown "
        + what
        + " '"
        + name
        + "'. "
        + (allowed.contains(last)
            ? "Write " + last
            : "Allowed here: " + String.join(", ", allowed));
  }

  private static String foreign(Token token) {
    return "A formula cannot hold '"
        + token.text()
        + "'"
        + advice(token).map(advice -> ". " + advice).orElse("");
  }

  private static Optional<String> advice(Token token) {
    return ADVICE.entrySet().stream()
        .filter(entry -> token.text().matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .findAny();
  }

  private static boolean touch(Token first, Token second) {
    return first.start() + first.text().length() == second.start();
  }
}
