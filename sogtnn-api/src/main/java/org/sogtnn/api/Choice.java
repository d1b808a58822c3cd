package org.sogtnn.api;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A plugin's name with the options given to it, written {@code NAME[:key=value,...]}. */
public record Choice(String name, Map<String, String> options) {
  /** Copies the options, sorted by key. */
  public Choice {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Reads the written form. */
  public static Choice parse(String text) {
    String[] parts = text.split(":", 2);
    Map<String, String> options = new TreeMap<>();
    for (String entry : parts.length == 1 ? new String[0] : parts[1].split(",", -1)) {
      String[] pair = entry.split("=", 2);
      if (pair.length != 2 || pair[0].isBlank() || pair[1].isBlank()) {
        throw new InputException(
            "Cannot read '" + entry + "' in '" + text + "'. Write NAME:key=value,key=value.");
      }
      if (options.put(pair[0].strip(), pair[1].strip()) != null) {
        throw new InputException("Option '" + pair[0] + "' is given twice in '" + text + "'.");
      }
    }
    return new Choice(parts[0].strip(), options);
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
