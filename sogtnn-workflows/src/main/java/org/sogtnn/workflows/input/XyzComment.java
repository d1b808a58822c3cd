package org.sogtnn.workflows.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;
import org.sogtnn.workflows.internal.Unit;

/** What an XYZ comment line states: "charge multiplicity", or the keys of extended XYZ. */
final class XyzComment {
  private static final Pattern CHARGE_AND_SPIN =
      Pattern.compile("([+-]?\\d{1,2}(?:\\.0*)?)[\\s,]+(\\d{1,2})(\\s.*)?");

  private final String text;
  private final CommentPairs pairs;

  XyzComment(String text) {
    this.text = text.strip();
    pairs = new CommentPairs(this.text);
    if (key("pbc").orElse(key("lattice").isPresent() ? "T" : "F").matches("(?i).*[t1y].*")) {
      throw new InputException(
          "The system is periodic, and only isolated ones are solved. Set pbc=\"F F F\" if it is not.");
    }
  }

  Optional<Integer> charge() {
    return stated(1, "charge", "total_charge", "net_charge", "molecular_charge", "chrg")
        .map(value -> Numbers.whole(value, "The charge"));
  }

  Optional<Integer> multiplicity() {
    return stated(2, "multiplicity", "mult", "spin_multiplicity", "molecular_multiplicity")
        .map(value -> Numbers.whole(value, "The multiplicity"));
  }

  Optional<Unit> unit() {
    List<String> general = pairs.values("units", "unit");
    List<String> ofLength = pairs.values("length_unit", "length_units", "pos_unit", "pos_units");
    if (ofLength.isEmpty()
        && key("energy", "e", "total_energy", "free_energy").isPresent()
        && general.stream().anyMatch(name -> name.matches("(?i)a\\.?u\\.?|atomic"))) {
      throw new InputException(
          "Atomic units beside an energy are ambiguous. Write units=hartree or units=bohr.");
    }
    List<Unit> lengths = Unit.among(String.join(" ", ofLength.isEmpty() ? general : ofLength));
    if (lengths.size() > 1) {
      throw new InputException("The units are both bohr and angstrom. Keep one.");
    }
    return lengths.stream().findFirst();
  }

  /** Warns of hints at a charge, a spin or a unit that are too vague to be used. */
  List<String> warnings(Unit used, boolean hasCharge, boolean hasSpin) {
    List<String> warnings = new ArrayList<>();
    Matcher numbers = CHARGE_AND_SPIN.matcher(text);
    if (numbers.matches() && numbers.group(3) != null) {
      warnings.add(
          "The comment begins with two numbers, which are not taken as charge and multiplicity. Use --charge and --multiplicity.");
    }
    if (!hasSpin && key("spin", "uhf", "unpaired", "magmom", "total_spin", "2s").isPresent()) {
      warnings.add(
          "The comment states a spin, which programs count in different ways; it is not used. Use --multiplicity.");
    }
    if (!hasCharge && text.matches("(?is).*\\b(charge|cation|anion)\\b.*")) {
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

  XyzColumns columns() {
    return key("properties").map(XyzColumns::of).orElse(XyzColumns.PLAIN);
  }

  private Optional<String> stated(int group, String... names) {
    Matcher numbers = CHARGE_AND_SPIN.matcher(text);
    return numbers.matches() && numbers.group(3) == null
        ? Optional.of(numbers.group(group))
        : key(names);
  }

  private Optional<String> key(String... names) {
    return pairs.values(names).stream().reduce((first, second) -> first + " or " + second);
  }
}
