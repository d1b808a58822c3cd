package org.sogtnn.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A plugin's name with the options given to it, written {@code NAME[:key=value,...]}. */
public record Choice(String name, Map<String, String> options) {
  private static final Pattern NEXT_KEY = Pattern.compile(",[\\w\\s-]+=(?!=)");

  /** Copies the options, sorted by key. */
  public Choice {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Reads the written form. A comma within parentheses belongs to its value, as in a formula. */
  public static Choice parse(String text) {
    String[] parts = text.split(":", 2);
    Map<String, String> options = new TreeMap<>();
    for (String entry : parts.length == 1 ? List.<String>of() : entries(parts[1])) {
      String[] pair = entry.split("=", 2);
      if (pair.length != 2 || pair[0].isBlank() || pair[1].isBlank()) {
        String advice =
            entry.matches("(?s)\\d.*") && text.matches("(?s).*\\d," + Pattern.quote(entry) + ".*")
                ? "A comma separates options, so write decimals with a point, as in 0.5."
                : "Write NAME:key=value,key=value.";
        throw new InputException("Cannot read '" + entry + "' in '" + text + "'. " + advice);
      }
      if (options.put(pair[0].strip(), pair[1].strip()) != null) {
        throw new InputException("Option '" + pair[0] + "' is given twice in '" + text + "'.");
      }
    }
    return new Choice(parts[0].strip(), options);
  }

  private static List<String> entries(String text) {
    List<String> entries = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      // A plain value may hold a lone bracket, so a comma before another key= always separates.
      if (text.charAt(at) == ','
          && (depth == 0 || NEXT_KEY.matcher(text).region(at, text.length()).lookingAt())) {
        entries.add(text.substring(start, at));
        start = at + 1;
      }
    }
    entries.add(text.substring(start));
    return entries;
  }

  @Override
  public String toString() {
    return options.isEmpty()
        ? name
        : options.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(",", name + ":", ""));
  }
}
