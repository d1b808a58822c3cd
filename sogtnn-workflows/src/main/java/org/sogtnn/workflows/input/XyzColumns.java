package org.sogtnn.workflows.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.workflows.internal.Text;

/**
 * The columns of an atom's line.
 *
 * @param named each column by its name in lower case; empty if the file declares none
 */
record XyzColumns(int species, int position, int total, Map<String, Span> named) {
  /** The words of a line that one property takes. */
  record Span(int start, int width) {}

  /** A symbol and three coordinates. */
  static final XyzColumns PLAIN = new XyzColumns(0, 1, 4, Map.of());

  /** No real line has this many columns. The limit keeps the sum of the widths within an int. */
  static final int WIDEST = 10_000;

  /** Reads the value of extended XYZ's key {@code Properties}. */
  static XyzColumns of(String properties) {
    String[] fields = properties.toLowerCase(Locale.ROOT).split(":", -1);
    Map<String, Span> named = new HashMap<>();
    int total = 0;
    for (int k = 0; k + 2 < fields.length; k += 3) {
      int width = Numbers.whole(fields[k + 2], "The width of a column in Properties");
      if (width < 1 || width > WIDEST || named.put(fields[k], new Span(total, width)) != null) {
        throw new InputException(
            Text.format(
                "Properties must name '%s' once, with a width from 1 to %s.", fields[k], WIDEST));
      }
      total = Math.min(total + width, WIDEST * WIDEST);
    }
    Span species = named.getOrDefault("species", named.get("z"));
    Span position = named.get("pos");
    if (fields.length % 3 != 0
        || species == null
        || species.width != 1
        || position == null
        || position.width != 3) {
      throw new InputException(
          "Properties must be triples name:type:count, with pos:R:3 and species:S:1 or Z:I:1.");
    }
    return new XyzColumns(species.start, position.start, total, named);
  }

  boolean declared() {
    return !named.isEmpty();
  }

  /** Returns the numbers that a property has on a line, or nothing if the file lacks it. */
  Optional<double[]> numbers(String name, List<String> words) {
    return Optional.ofNullable(named.get(name))
        .map(
            span ->
                IntStream.range(span.start, span.start + span.width)
                    .mapToDouble(k -> Numbers.real(words.get(k), "A value of " + name))
                    .toArray());
  }
}
