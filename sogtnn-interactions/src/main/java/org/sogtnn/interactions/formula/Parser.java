package org.sogtnn.interactions.formula;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.MapBasedFunctionDictionary;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.functions.AbstractFunction;
import com.ezylang.evalex.functions.FunctionParameterDefinition;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.operators.PrefixOperator;
import com.ezylang.evalex.operators.arithmetic.PrefixMinusOperator;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.sogtnn.api.InputException;

/**
 * Reads a formula. The library EvalEx parses it but never runs it: its tree is turned into {@link
 * Node}s, which know only the {@link Operations}.
 *
 * @param variables the names that it may use
 */
record Parser(String text, String variables) {
  /** A longer formula could nest deeply enough to fill the stack. */
  private static final int LONGEST = 2000;

  /** Tells the library a function's number of arguments. */
  private static final class Signature extends AbstractFunction {
    private final int arity;

    Signature(int arity) {
      this.arity = arity;
    }

    @Override
    public List<FunctionParameterDefinition> getFunctionParameterDefinitions() {
      return Collections.nCopies(arity, FunctionParameterDefinition.builder().name("x").build());
    }

    @Override
    public EvaluationValue evaluate(
        Expression expression, Token token, EvaluationValue... arguments) {
      throw new UnsupportedOperationException("The library only parses.");
    }
  }

  /** A minus sign that binds as a power does, so that -x^2 is -(x^2) and 2^-x is allowed. */
  @PrefixOperator(precedence = OperatorIfc.OPERATOR_PRECEDENCE_POWER, leftAssociative = false)
  private static final class Negation extends PrefixMinusOperator {}

  Node parse() {
    if (text.length() > LONGEST) {
      throw new InputException(
          "The formula is longer than the limit of " + LONGEST + " characters.");
    }
    checkBrackets();
    var functions = new MapBasedFunctionDictionary();
    Operations.arities()
        .forEach((name, arity) -> functions.addFunction(name, new Signature(arity)));
    ExpressionConfiguration configuration =
        ExpressionConfiguration.builder()
            .functionDictionary(functions)
            .arraysAllowed(false)
            .structuresAllowed(false)
            // 1/2x would be ambiguous.
            .implicitMultiplicationAllowed(false)
            .build()
            .withAdditionalOperators(Map.entry("-", new Negation()));
    try {
      // Python's power keeps its length, so that the positions hold.
      return node(new Expression(text.replace("**", "^ "), configuration).getAbstractSyntaxTree());
    } catch (ParseException e) {
      String cause = String.valueOf(e.getMessage());
      throw fault(
          e.getStartPosition(),
          cause.startsWith("Undefined function")
              ? cause + ". Allowed: " + String.join(", ", Operations.arities().keySet())
              : cause);
    }
  }

  /** The library reports an unclosed bracket at the formula's start. */
  private void checkBrackets() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == '(') {
        open.push(at + 1);
      } else if (text.charAt(at) == ')' && open.poll() == null) {
        throw fault(at + 1, "This bracket was never opened");
      }
    }
    if (!open.isEmpty()) {
      throw fault(open.pop(), "This bracket is never closed");
    }
  }

  private Node node(ASTNode tree) {
    Token token = tree.getToken();
    String name = token.getValue().toLowerCase(Locale.ROOT);
    List<Node> arguments = tree.getParameters().stream().map(this::node).toList();
    Optional<Node> node =
        switch (token.getType()) {
          case NUMBER_LITERAL ->
              Optional.of(name)
                  .filter(digits -> digits.matches("(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?"))
                  .map(digits -> new Node.Constant(Double.parseDouble(digits)));
          case VARIABLE_OR_CONSTANT -> Optional.of(named(token));
          case PREFIX_OPERATOR ->
              name.equals("!")
                  ? Optional.empty()
                  : infix("*", new Node.Constant(name.equals("-") ? -1 : 1), arguments.get(0));
          case INFIX_OPERATOR -> infix(name, arguments.get(0), arguments.get(1));
          case FUNCTION -> Optional.of(function(token, arguments));
          default -> Optional.empty();
        };
    return node.orElseThrow(
        () -> fault(token.getStartPosition(), "A formula cannot hold '" + token.getValue() + "'"));
  }

  private static Optional<Node> infix(String name, Node left, Node right) {
    return Optional.ofNullable(Operations.INFIX.get(name))
        .map(operation -> new Node.Call(name, operation, left, right));
  }

  private Node function(Token token, List<Node> arguments) {
    String name = token.getValue().toLowerCase(Locale.ROOT);
    int arity = Operations.arities().getOrDefault(name, 0);
    if (arguments.size() != arity) {
      throw fault(token.getStartPosition(), name + " takes " + arity + " argument(s)");
    }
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

  private Node named(Token token) {
    String name = token.getValue();
    Double constant = Operations.CONSTANTS.get(name.equals("PI") ? "pi" : name);
    if (constant != null) {
      return new Node.Constant(constant);
    }
    if (name.length() == 1 && variables.contains(name)) {
      return new Node.Variable(Node.VARIABLES.indexOf(name));
    }
    throw fault(
        token.getStartPosition(),
        "Unknown name '"
            + name
            + "'. Allowed here: "
            + String.join(", ", variables.split(""))
            + ", pi, e");
  }

  private InputException fault(int position, String cause) {
    return new InputException(
        "Cannot read the formula '"
            + text
            + "' at position "
            + Math.max(1, position)
            + ". "
            + cause
            + ".");
  }
}
