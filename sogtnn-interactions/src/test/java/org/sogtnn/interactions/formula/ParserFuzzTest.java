package org.sogtnn.interactions.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;

/**
 * Holds the parser against an evaluator that works the other way round: it cuts a list of words at
 * its loosest operators, and builds no tree. Both must accept the same lists, with the same values.
 */
class ParserFuzzTest {
  private static final double X = 0.7;

  private static final Map<String, Double> VALUES =
      Map.of("x", X, "pi", Math.PI, "2", 2.0, "0", 0.0, ".5", 0.5, "3.", 3.0, "1e-1", 0.1);

  private static final List<String> LEAVES = VALUES.keySet().stream().sorted().toList();
  private static final List<String> FUNCTIONS = List.of("sin", "max", "if");

  /** The operators between two values, the loosest first. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/"));

  private static final List<String> INFIX =
      List.of("||", "&&", "<", "<=", ">", ">=", "+", "+", "-", "-", "*", "*", "/", "^", "^");

  private static final List<String> PUNCTUATION = List.of("(", ")", ",");

  private final Random random = new Random(1);

  @Test
  void acceptsWhatTheEvaluatorDoesAndGivesItsValue() {
    int accepted = 0;
    int trials = 20_000;
    for (int trial = 0; trial < trials; trial++) {
      List<String> words = new ArrayList<>();
      write(words, 5);
      for (int typos = random.nextInt(4) - 1; typos > 0; typos--) {
        int place = random.nextInt(words.size() + 1);
        if (place < words.size() && random.nextBoolean()) {
          words.remove(place);
        } else {
          words.add(place, oneOf(oneOf(List.of(LEAVES, FUNCTIONS, INFIX, PUNCTUATION))));
        }
      }
      String text = String.join(" ", words);
      double expected;
      try {
        expected = evaluate(words, 0);
      } catch (IllegalArgumentException malformed) {
        assertThrows(InputException.class, () -> new Parser(text, "x").parse(), text);
        continue;
      }
      accepted++;
      String typed = random.nextBoolean() ? text : text.replace(" ", "").replace("^", "**");
      assertEquals(expected, new Parser(typed, "x").parse().at(Point.of(X)), typed);
    }
    assertTrue(accepted > trials / 3 && accepted < 2 * trials / 3, accepted + " were well formed");
  }

  @Test
  void anyCharactersAreReadOrRefusedInPlainWords() {
    int[] alphabet = "xxyr0123.,,eEd  ++--*/^(())<>=&|!{[\"'\\%_−×·²⁻π√\n𝑥".codePoints().toArray();
    for (int trial = 0; trial < 20_000; trial++) {
      int[] chosen =
          random.ints(random.nextInt(8), 0, alphabet.length).map(k -> alphabet[k]).toArray();
      try {
        new Parser(new String(chosen, 0, chosen.length), "xr").parse().at(Point.of(X));
      } catch (InputException refusal) {
        String message = refusal.getMessage();
        assertTrue(message.contains(" at position "), message);
        assertFalse(message.matches("(?s).*(Token|null|java|Optional|@).*"), message);
      }
    }
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Adds the words of a well-formed formula. */
  private void write(List<String> words, int depth) {
    int choice = depth == 0 ? 0 : random.nextInt(10);
    if (choice < 2) {
      words.add(oneOf(LEAVES));
    } else if (choice == 2) {
      words.add(oneOf(List.of("-", "-", "+")));
      write(words, depth - 1);
    } else if (choice < 5) {
      int arguments = choice == 3 ? 1 : 1 + random.nextInt(3);
      words.addAll(choice == 3 ? List.of() : List.of(FUNCTIONS.get(arguments - 1)));
      for (int k = 0; k < arguments; k++) {
        words.add(k == 0 ? "(" : ",");
        write(words, depth - 1);
      }
      words.add(")");
    } else {
      write(words, depth - 1);
      words.add(oneOf(INFIX));
      write(words, depth - 1);
    }
  }

  private static double evaluate(List<String> words, int level) {
    require(!words.isEmpty());
    if (level == LEVELS.size()) {
      return power(words);
    }
    List<Integer> cuts = cuts(words, LEVELS.get(level));
    double previous = evaluate(words.subList(0, cuts.get(0)), level + 1);
    double result = previous;
    for (int k = 1; k < cuts.size(); k++) {
      double next = evaluate(words.subList(cuts.get(k - 1) + 1, cuts.get(k)), level + 1);
      boolean heldSoFar = k == 1 || result != 0;
      result =
          switch (words.get(cuts.get(k - 1))) {
            case "||" -> truth(result != 0 || next != 0);
            case "&&" -> truth(result != 0 && next != 0);
            case "<" -> truth(heldSoFar && previous < next);
            case "<=" -> truth(heldSoFar && previous <= next);
            case ">" -> truth(heldSoFar && previous > next);
            case ">=" -> truth(heldSoFar && previous >= next);
            case "+" -> result + next;
            case "-" -> result - next;
            case "*" -> result * next;
            default -> result / next;
          };
      previous = next;
    }
    return result;
  }

  private static double power(List<String> words) {
    require(!words.isEmpty());
    String first = words.get(0);
    int size = words.size();
    if (first.matches("[+-]")) {
      return (first.equals("-") ? -1 : 1) * power(words.subList(1, size));
    }
    int cut = cuts(words, List.of("^")).get(0);
    if (cut < size) {
      return Math.pow(power(words.subList(0, cut)), power(words.subList(cut + 1, size)));
    }
    if (size == 1) {
      require(VALUES.containsKey(first));
      return VALUES.get(first);
    }
    int open = FUNCTIONS.contains(first) ? 1 : 0;
    require(words.get(open).equals("(") && words.get(size - 1).equals(")"));
    List<String> inner = words.subList(open + 1, size - 1);
    List<Integer> commas = cuts(inner, List.of(","));
    require(commas.size() == Math.max(1, FUNCTIONS.indexOf(first) + 1));
    double[] values = new double[commas.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = evaluate(inner.subList(k == 0 ? 0 : commas.get(k - 1) + 1, commas.get(k)), 0);
    }
    return switch (first) {
      case "sin" -> Math.sin(values[0]);
      case "max" -> Math.max(values[0], values[1]);
      case "if" -> values[0] != 0 ? values[1] : values[2];
      default -> values[0];
    };
  }

  /**
   * Returns the places, outside all brackets, where these operators follow a value; then the end.
   */
  private static List<Integer> cuts(List<String> words, List<String> operators) {
    List<Integer> cuts = new ArrayList<>();
    int depth = 0;
    boolean afterValue = false;
    for (int k = 0; k < words.size(); k++) {
      String word = words.get(k);
      depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
      require(depth >= 0);
      if (depth == 0 && afterValue && operators.contains(word)) {
        cuts.add(k);
      }
      afterValue = word.equals(")") || VALUES.containsKey(word);
    }
    require(depth == 0);
    cuts.add(words.size());
    return cuts;
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new IllegalArgumentException();
    }
  }
}
