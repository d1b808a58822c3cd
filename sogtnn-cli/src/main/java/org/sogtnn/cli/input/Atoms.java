package org.sogtnn.cli.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;

/** The names that files and inline geometries give to atoms. */
final class Atoms {
  private static final Pattern GHOST =
      Pattern.compile("(?i)@[a-z]+\\w*|gh\\([a-z]+\\w*\\)|(?:x|bq)\\d*");
  private static final Pattern LABELLED = Pattern.compile("([A-Za-z]{1,3})(?:\\d+|_\\w*)?");

  private Atoms() {}

  /** Reads a symbol, perhaps labelled as in H1, or an atomic number. A ghost has no nucleus. */
  static Optional<Nucleus> nucleus(String name, Point position) {
    if (GHOST.matcher(name).matches()) {
      return Optional.empty();
    }
    if (Numbers.isNumber(name)) {
      return Optional.of(new Nucleus(Numbers.whole(name, "An atomic number"), position));
    }
    Matcher labelled = LABELLED.matcher(name);
    String symbol = labelled.matches() ? labelled.group(1) : name;
    // Fixed nuclei have no mass, so deuterium and tritium are hydrogen.
    return Optional.of(Nucleus.of(symbol.matches("[DdTt]") ? "H" : symbol, position));
  }

  static List<String> ghostWarning(int atoms, List<Nucleus> nuclei) {
    if (nuclei.isEmpty()) {
      throw new InputException("There is no atom with a nucleus.");
    }
    return atoms == nuclei.size()
        ? List.of()
        : List.of(
            (atoms - nuclei.size())
                + " ghost atom(s) have no charge and need no basis here; left out.");
  }
}
