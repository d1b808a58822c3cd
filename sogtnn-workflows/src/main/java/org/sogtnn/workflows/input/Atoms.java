package org.sogtnn.workflows.input;

import java.text.Normalizer;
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
      Pattern.compile("(?i)@\\d*[a-z]+\\w*|gh\\(\\d*[a-z]+\\w*\\)|(?:x|bq)\\d*");

  /** An isotope is 2H, ^2H, [2H], H-2, H(Iso=2) or H@2.014; a label is H1 or H_a. */
  private static final Pattern NAME =
      Pattern.compile(
          "\\[?\\^?(?<mass>\\d{1,3})?(?<symbol>[A-Za-z]{1,3})]?(?:\\d+|_\\w*)?"
              + "(?:-\\d{1,3}|@[\\d.]+|\\((?i:iso)=[\\d.]+\\))?");

  private Atoms() {}

  /**
   * Reads a symbol, perhaps of an isotope or labelled, or an atomic number. A ghost atom, which
   * only carries basis functions in other programs, gives no nucleus.
   */
  static Optional<Nucleus> nucleus(String name, Point position) {
    if (GHOST.matcher(name).matches()) {
      return Optional.empty();
    }
    if (Numbers.isNumber(name)) {
      return Optional.of(new Nucleus(Numbers.whole(name, "An atomic number"), position));
    }
    return Optional.of(element(name, position));
  }

  /** Reads a symbol. Fixed nuclei have no mass, so every isotope is just its element. */
  static Nucleus element(String name, Point position) {
    Matcher parts = parts(name);
    if (!parts.matches()) {
      return Nucleus.of(name, position);
    }
    String symbol = parts.group("symbol");
    Nucleus nucleus = Nucleus.of(symbol.matches("[DdTt]") ? "H" : symbol, position);
    if (parts.group("mass") != null && Integer.parseInt(parts.group("mass")) < nucleus.charge()) {
      throw new InputException(
          "'" + name + "' is no isotope: its mass number is below its atomic number.");
    }
    return nucleus;
  }

  /** Returns whether a word has the shape of an atom's name, rather than of other data. */
  static boolean looksLikeName(String word) {
    Matcher parts = parts(word);
    return word.matches("\\d{1,2}")
        || GHOST.matcher(word).matches()
        || (parts.matches() && parts.group("symbol").length() <= 2);
  }

  /** Unicode normalisation turns a superscript mass number into plain digits. */
  private static Matcher parts(String name) {
    return NAME.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC));
  }

  /** Returns a warning if some of the atoms were ghosts, and refuses a system of ghosts alone. */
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
