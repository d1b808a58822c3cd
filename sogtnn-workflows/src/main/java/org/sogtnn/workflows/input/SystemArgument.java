package org.sogtnn.workflows.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.workflows.internal.Text;
import org.sogtnn.workflows.internal.Unit;

/** Reads the system argument: an element or ion, an inline geometry, or a file. */
final class SystemArgument {
  private SystemArgument() {}

  static Geometry read(
      String text, int dimensions, Optional<Unit> unit, Optional<Integer> frame, boolean trapped) {
    Matcher ion = Ion.NAME.matcher(text.strip());
    // "He" is the element even if a file has that name. A name that starts with a digit, such as
    // 1abc, is more likely a file than an isotope, so there the file wins.
    if (!(ion.matches() && Character.isLetter(text.strip().charAt(0))) && isFile(text)) {
      try {
        return firstValid(TextFile.read(Path.of(text)), unit, frame);
      } catch (InputException e) {
        throw new InputException(text + ": " + e.getMessage(), e);
      }
    }
    if (frame.isPresent()) {
      throw new InputException(
          "--frame chooses among the frames of an XYZ file, and '" + text + "' is no file.");
    }
    if (ion.matches()) {
      return Ion.read(ion);
    }
    if (text.matches("(?s)\\s*\\S+\\s+[-+.\\d].*") && !text.matches("(?is).*\\.(xyz|json)")) {
      return inline(text, dimensions, unit, trapped);
    }
    throw new InputException(
        "'"
            + text
            + "' is no file, element or ion. Allowed: He, Li+, Be2+, a molecule's geometry such as \"H 0 0 0; H 0 0 1.4\" with --units, or an XYZ or QCSchema file.");
  }

  /** Tries each decoding of a file in turn. If none parses, throws the fault of the first. */
  private static Geometry firstValid(
      List<String> readings, Optional<Unit> unit, Optional<Integer> frame) {
    List<InputException> faults = new ArrayList<>();
    for (String reading : readings) {
      try {
        return file(reading, unit, frame);
      } catch (InputException e) {
        faults.add(e);
      }
    }
    faults.stream().skip(1).forEach(faults.get(0)::addSuppressed);
    throw faults.get(0);
  }

  /** Reads QCSchema if the content starts like JSON, and otherwise XYZ. The name plays no part. */
  static Geometry file(String content, Optional<Unit> unit, Optional<Integer> frame) {
    if (Stream.of("{", "[", "//", "/*").noneMatch(content.stripLeading()::startsWith)) {
      return XyzReader.read(content, frame, unit);
    }
    if (unit.orElse(Unit.BOHR) != Unit.BOHR || frame.orElse(1) != 1) {
      throw new InputException(
          "A QCSchema file holds one molecule, in bohr. Drop --units and --frame.");
    }
    return QcSchemaReader.read(content);
  }

  private static boolean isFile(String text) {
    try {
      return !text.isEmpty() && Files.exists(Path.of(text));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static Geometry inline(
      String text, int dimensions, Optional<Unit> unit, boolean trapped) {
    List<String> atoms =
        Arrays.stream(text.split("[;\\n]", -1))
            .map(String::strip)
            .filter(atom -> !atom.isEmpty())
            .toList();
    List<Nucleus> nuclei = new ArrayList<>();
    for (String atom : atoms) {
      List<String> words = List.of(atom.split("\\s+", -1));
      if (words.size() != dimensions + 1) {
        throw new InputException(
            Text.format(
                "Write '%s' as a symbol and %s coordinate(s), with semicolons between atoms.",
                atom, dimensions));
      }
      Point position = Numbers.point(words.subList(1, words.size()));
      if (unit.isEmpty() && (atoms.size() > 1 || (trapped && position.length() > 0))) {
        throw new InputException(
            "An inline geometry needs --units bohr or --units angstrom, since programs disagree on the default.");
      }
      Atoms.nucleus(words.get(0), position.times(unit.orElse(Unit.BOHR).inBohr()))
          .ifPresent(nuclei::add);
    }
    return new Geometry(
        nuclei, Optional.empty(), Optional.empty(), text, Atoms.ghostWarning(atoms.size(), nuclei));
  }
}
