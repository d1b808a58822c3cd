package org.sogtnn.interactions.formula;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.sogtnn.api.InputException;
import org.sogtnn.interactions.formula.Tokens.Kind;
import org.sogtnn.interactions.formula.Tokens.Token;

/**
 * Reads a formula by this grammar, with one method for each line. It accepts nothing else.
 *
 * <pre>{@code
 * either     = both { "||" both }
 * both       = comparison { "&&" comparison }
 * comparison = sum { ("<" | "<=" | ">" | ">=") sum }
 * sum        = product { ("+" | "-") product }
 * product    = signed { ("*" | "/") signed }
 * signed     = ("+" | "-") signed | value [ "^" signed | superscript ]
 * value      = number | name | name "(" either { "," either } ")" | "(" either ")"
 * }</pre>
 */
final class Parser {
  /** Setting up a job takes about a million values of its formula, so a longer one is too slow. */
  private static final int LONGEST = 20_000;

  /** Reading and evaluating recurse as deeply as operations nest, and must not fill the stack. */
  private static final int DEEPEST = 150;

  private final Tokens tokens;
  private final String variables;
  private final IdentityHashMap<Node, Integer> heights = new IdentityHashMap<>();
  private int depth;

  /** Takes the letters that may be used as variables. */
  Parser(String text, String variables) {
    if (text.length() > LONGEST) {
      throw new InputException(
          "The formula is longer than the limit of " + LONGEST + " characters.");
    }
    tokens = new Tokens(text);
    this.variables = variables;
  }

  Node parse() {
    Node formula = either();
    if (tokens.peek().kind() != Kind.END) {
      throw tokens.fault(tokens.peek(), Hints.afterValue(tokens));
    }
    return formula;
  }

  private Node either() {
    return fromTheLeft(this::both, "||");
  }

  private Node both() {
    return fromTheLeft(this::comparison, "&&");
  }

  /** As on paper, {@code -1 < x < 1} holds if both of its comparisons do. */
  private Node comparison() {
    Node left = sum();
    Node all = left;
    for (int count = 0; tokens.sees("<", "<=", ">", ">="); count++) {
      String name = tokens.take().text();
      Node right = sum();
      Node link = infix(name, left, right);
      all = count == 0 ? link : infix("&&", all, link);
      left = right;
    }
    return all;
  }

  private Node sum() {
    List<Node> terms = new ArrayList<>(List.of(product()));
    while (tokens.sees("+", "-")) {
      terms.add(withSign(tokens.take(), product()));
    }
    return terms.size() == 1 ? terms.get(0) : checked(new Node.Sum(terms));
  }

  private Node product() {
    return fromTheLeft(this::signed, "*", "/");
  }

  /** A power binds more tightly than a sign before it: -x^2 is -(x^2). */
  private Node signed() {
    requireShallow(++depth);
    Node node = tokens.sees("+", "-") ? withSign(tokens.take(), signed()) : raised(value());
    depth--;
    return node;
  }

  private Node raised(Node base) {
    if (tokens.peek().kind() == Kind.SUPERSCRIPT) {
      return infix("^", base, number(tokens.take()));
    }
    return tokens.sees("^") ? infix(tokens.take().text(), base, signed()) : base;
  }

  private Node value() {
    if (tokens.sees("(")) {
      Token open = tokens.take();
      Node inner = either();
      close(open);
      return inner;
    }
    Token token = tokens.take();
    return switch (token.kind()) {
      case NUMBER -> number(token);
      case NAME -> tokens.sees("(") && !names().contains(token.text()) ? call(token) : named(token);
      default -> throw tokens.fault(token, Hints.insteadOfValue(token));
    };
  }

  private Node number(Token token) {
    double value = Double.parseDouble(token.text());
    if (Double.isInfinite(value)) {
      throw tokens.fault(token, "This number is too large to be finite");
    }
    return new Node.Constant(value);
  }

  private Set<String> names() {
    Set<String> names = new LinkedHashSet<>(List.of(variables.split("")));
    Operations.CONSTANTS.keySet().stream().sorted().forEach(names::add);
    return names;
  }

  private Node named(Token token) {
    String name = token.text();
    if (!names().contains(name)) {
      throw tokens.fault(
          token,
          Operations.arities().containsKey(name)
              ? "The function " + name + " needs round brackets, as in " + name + "(...)"
              : Hints.unknown("name", name, names()));
    }
    Double constant = Operations.CONSTANTS.get(name);
    return constant == null
        ? new Node.Variable(Node.VARIABLES.indexOf(name))
        : new Node.Constant(constant);
  }

  private Node call(Token function) {
    String name = function.text().toLowerCase(Locale.ROOT);
    Integer arity = Operations.arities().get(name);
    if (arity == null) {
      throw tokens.fault(
          function, Hints.unknown("function", function.text(), Operations.arities().keySet()));
    }
    Token open = tokens.take();
    List<Node> arguments = new ArrayList<>(List.of(either()));
    Optional<String> hint = Optional.empty();
    while (tokens.sees(",")) {
      hint = hint.or(() -> Hints.decimalComma(tokens));
      tokens.take();
      arguments.add(either());
    }
    close(open);
    if (arguments.size() != arity) {
      throw tokens.fault(
          function,
          "The function "
              + name
              + (arity == 1 ? " takes one argument" : " takes " + arity + " arguments")
              + hint.filter(any -> arguments.size() > arity).map(text -> ". " + text).orElse(""));
    }
    return checked(applied(name, arguments));
  }

  private static Node applied(String name, List<Node> arguments) {
    if (name.equals(Operations.CONDITIONAL)) {
      return new Node.Conditional(arguments.get(0), arguments.get(1), arguments.get(2));
    }
    DoubleUnaryOperator ofOne = Operations.OF_ONE.get(name);
    return ofOne == null
        ? new Node.Call(
            name.replace("pow", "^"),
            Objects.requireNonNull(Operations.OF_TWO.get(name)),
            arguments.get(0),
            arguments.get(1))
        : new Node.Call(
            name, (x, unused) -> ofOne.applyAsDouble(x), arguments.get(0), new Node.Constant(0));
  }

  private void close(Token open) {
    if (!tokens.sees(")")) {
      throw tokens.peek().kind() == Kind.END
          ? tokens.fault(open, "This bracket is never closed")
          : tokens.fault(tokens.peek(), Hints.afterValue(tokens));
    }
    tokens.take();
  }

  private Node fromTheLeft(Supplier<Node> operand, String... operators) {
    Node node = operand.get();
    while (tokens.sees(operators)) {
      node = infix(tokens.take().text(), node, operand.get());
    }
    return node;
  }

  private Node withSign(Token sign, Node node) {
    return sign.text().equals("-") ? infix("*", new Node.Constant(-1), node) : node;
  }

  private Node infix(String name, Node left, Node right) {
    return checked(
        new Node.Call(name, Objects.requireNonNull(Operations.INFIX.get(name)), left, right));
  }

  /** Returns a node, unless its tree is too high. */
  private Node checked(Node node) {
    int height =
        1 + node.parts().stream().mapToInt(part -> heights.getOrDefault(part, 0)).max().orElse(0);
    requireShallow(height);
    heights.put(node, height);
    return node;
  }

  private void requireShallow(int levels) {
    if (levels > DEEPEST) {
      throw tokens.fault(
          tokens.peek(), "Brackets, powers and products may nest only " + DEEPEST + " deep");
    }
  }
}
