package org.sogtnn.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sogtnn.api.InputException;

/** The checked value of every option that a plugin declares. */
public final class Options {
  private final Map<String, String> values;

  private Options(Map<String, String> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  /**
   * Checks the given values against a plugin's declarations and fills in the defaults.
   *
   * @throws InputException for an unknown, missing or ill-formed option
   */
  public static Options of(Plugin plugin, Map<String, String> given) {
    List<String> names = plugin.options().stream().map(Option::name).toList();
    for (String key : given.keySet()) {
      if (!names.contains(key)) {
        String allowed = names.isEmpty() ? "It takes none" : "Allowed: " + String.join(", ", names);
        throw new InputException(
            "Unknown option '" + key + "' of '" + plugin.name() + "'. " + allowed + ".");
      }
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : plugin.options()) {
      String value = given.getOrDefault(option.name(), option.fallback());
      String label = plugin.name() + ":" + option.name();
      if (value.equals(Option.REQUIRED)) {
        throw new InputException(
            "Give " + label + "=VALUE (" + option.type() + "): " + option.meaning() + ".");
      }
      if (!value.equals(option.fallback()) && !option.accepts().test(value)) {
        throw new InputException(
            "Cannot use " + label + "=" + value + ". Allowed: " + option.type() + ".");
      }
      values.put(option.name(), value);
    }
    return new Options(values);
  }

  /** Returns an option as written. */
  public String text(String name) {
    return Objects.requireNonNull(values.get(name), () -> "undeclared option " + name);
  }

  /** Returns whether an option is left for the plugin to derive. */
  public boolean isAuto(String name) {
    return text(name).equals(Option.AUTO);
  }

  /** Returns a numeric option. */
  public double number(String name) {
    return Double.parseDouble(text(name));
  }

  /** Returns a numeric option, or the derived value if it is left to the plugin. */
  public double number(String name, double derived) {
    return isAuto(name) ? derived : number(name);
  }

  /** Returns a whole-number option. */
  public int integer(String name) {
    return Integer.parseInt(text(name));
  }

  /** Returns a whole-number option, or the derived value if it is left to the plugin. */
  public int integer(String name, int derived) {
    return isAuto(name) ? derived : integer(name);
  }

  /** Returns a repeated numeric option. */
  public double[] numbers(String name) {
    return Arrays.stream(text(name).split("/", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns all options as written, in the order of their declaration. */
  public Map<String, String> asMap() {
    return values;
  }
}
