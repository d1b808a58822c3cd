package org.sogtnn.cli.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;

/** What an XYZ comment line states: "charge multiplicity", or the keys of extended XYZ. */
final class XyzComment {
  /** The columns of an atom's line; {@code declared} if the file names them. */
  record Columns(int species, int position, int total, boolean declared) {}

  private static final Pattern PAIR =
      Pattern.compile(
          "(?<![\\w])([A-Za-z_]\\w*+)\\s*+=\\s*+(?:\"([^\"]*+)\"|\\[([^\\]]*+)]|([^\\s,;]++))");
  private static final Pattern CHARGE_AND_SPIN =
      Pattern.compile("([+-]?\\d{1,2}(?:\\.0*)?)[\\s,]+(\\d{1,2})(\\s.*)?");

  private final String text;
  private final Map<String, String> keys = new HashMap<>();

  XyzComment(String text) {
    this.text = text.strip();
    for (Matcher pair = PAIR.matcher(text); pair.find(); ) {
      String value =
          Stream.of(pair.group(2), pair.group(3), pair.group(4))
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow();
      keys.merge(
          pair.group(1).toLowerCase(Locale.ROOT),
          value,
          (first, second) -> first.equals(second) ? first : first + " or " + second);
    }
    if (keys.getOrDefault("pbc", keys.containsKey("lattice") ? "T" : "F")
        .matches("(?i).*(t|1).*")) {
      throw new InputException(
          "The system is periodic, and only isolated ones are solved. Set pbc=\"F F F\" if it is not.");
    }
  }

  Optional<Integer> charge() {
    return stated(1, "charge", "total_charge", "molecular_charge", "chrg")
        .map(value -> Numbers.whole(value, "The charge"));
  }

  Optional<Integer> multiplicity() {
    return stated(2, "multiplicity", "mult", "spin_multiplicity", "molecular_multiplicity")
        .map(value -> Numbers.whole(value, "The multiplicity"));
  }

  Optional<Unit> unit() {
    return key("units", "unit").map(Unit::of);
  }

  /** Returns hints in the comment that are too loose to act on. */
  List<String> warnings(Unit used) {
    List<String> warnings = new ArrayList<>();
    Matcher numbers = CHARGE_AND_SPIN.matcher(text);
    if (numbers.matches() && numbers.group(3) != null) {
      warnings.add(
          "The comment begins with two numbers, which are not taken as charge and multiplicity. Use --charge and --multiplicity.");
    }
    if (multiplicity().isEmpty() && key("spin", "uhf", "unpaired").isPresent()) {
      warnings.add(
          "The comment states a spin, which programs count in different ways; it is not used. Use --multiplicity.");
    }
    if (charge().isEmpty() && text.matches("(?is).*\\b(charge|cation|anion)\\b.*")) {
      warnings.add(
          "The comment mentions a charge, but not as charge=Q; it is not used. Use --charge.");
    }
    if (used == Unit.ANGSTROM
        && unit().isEmpty()
        && text.matches("(?is).*\\b(bohrs?|atomic units)\\b.*")) {
      warnings.add(
          "The comment mentions bohr, but XYZ coordinates are read in angstrom. Write units=bohr there if they are not.");
    }
    return warnings;
  }

  Columns columns() {
    Optional<String> properties = key("properties");
    if (properties.isEmpty()) {
      return new Columns(0, 1, 4, false);
    }
    String[] fields = properties.get().toLowerCase(Locale.ROOT).split(":", -1);
    Map<String, Integer> starts = new HashMap<>();
    int total = 0;
    for (int k = 0; k + 2 < fields.length; k += 3) {
      int count = Numbers.whole(fields[k + 2], "The width of a column in Properties");
      starts.put(fields[k] + ":" + count, total);
      total += Math.max(0, Math.min(count, 10_000));
    }
    Integer species = starts.getOrDefault("species:1", starts.get("z:1"));
    Integer position = starts.get("pos:3");
    if (fields.length % 3 != 0 || species == null || position == null) {
      throw new InputException(
          "Properties must be triples name:type:count, with pos:R:3 and species:S:1 or Z:I:1.");
    }
    return new Columns(species, position, total, true);
  }

  private Optional<String> stated(int group, String... names) {
    Matcher numbers = CHARGE_AND_SPIN.matcher(text);
    return numbers.matches() && numbers.group(3) == null
        ? Optional.of(numbers.group(group))
        : key(names);
  }

  private Optional<String> key(String... names) {
    return Stream.of(names)
        .map(keys::get)
        .filter(Objects::nonNull)
        .distinct()
        .reduce((first, second) -> first + " or " + second);
  }
}
