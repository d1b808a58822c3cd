package org.sogtnn.workflows.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.workflows.internal.Text;

/** Reads the name of one atom or ion, such as He, Li+ or Be2+. */
final class Ion {
  /** A symbol (group 1), and a charge written as 2+ (groups 2, 3), +2 (4, 5) or ++ (6). */
  static final Pattern NAME =
      Pattern.compile("(\\d{0,3}[A-Za-z]{1,3})(?:(\\d{1,2})([+-])|([+-])(\\d{1,2})|(\\+*|-*))");

  private Ion() {}

  static Geometry read(Matcher ion) {
    Nucleus nucleus = Atoms.element(ion.group(1), Point.ORIGIN);
    String signs = ion.group(6);
    int charge =
        signs != null
            ? signs.length() * (signs.startsWith("-") ? -1 : 1)
            : Integer.parseInt(
                ion.group(2) != null ? ion.group(3) + ion.group(2) : ion.group(4) + ion.group(5));
    if (charge >= nucleus.charge()) {
      throw new InputException(
          Text.format(
              "'%s' is one %s atom of charge %s, which leaves no electron. Allowed: up to %s."
                  + " For a molecule, give its geometry and --charge.",
              ion.group(), nucleus.symbol(), charge, nucleus.charge() - 1));
    }
    return new Geometry(
        List.of(nucleus),
        Optional.of(charge).filter(value -> value != 0),
        Optional.empty(),
        ion.group(),
        otherReadings(ion, nucleus, charge));
  }

  /** Warns where a chemist may have meant the number as a count of atoms, as in H2- or 2H. */
  private static List<String> otherReadings(Matcher ion, Nucleus nucleus, int charge) {
    String taken = "'" + ion.group() + "' is taken as one " + nucleus.symbol() + " atom";
    if (ion.group(2) != null && Math.abs(charge) > 1) {
      return List.of(
          Text.format(
              "%s of charge %+d, not as a molecule of %d atoms. For the molecule, give its geometry and --charge %d. Write %s%+d to mean the atom.",
              taken, charge, Math.abs(charge), Integer.signum(charge), nucleus.symbol(), charge));
    }
    return Character.isDigit(ion.group().charAt(0))
        ? List.of(
            taken
                + ", whose mass plays no part, not as a molecule. For a molecule, give its geometry.")
        : List.of();
  }
}
