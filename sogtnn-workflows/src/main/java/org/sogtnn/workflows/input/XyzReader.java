package org.sogtnn.workflows.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.workflows.internal.Text;
import org.sogtnn.workflows.internal.Unit;

/** Reads XYZ and extended XYZ. Each fault names its line. */
final class XyzReader {
  private static final Pattern COUNT =
      Pattern.compile("\\+?(\\d{1,9})(?:[\\s,]+([A-Za-z.]+))?[\\s,]*");

  /** The lines of one frame, as indices. */
  private record Frame(int countLine, int commentLine, List<Integer> atomLines) {}

  private final List<String> lines;

  private XyzReader(String text) {
    lines = text.lines().map(String::strip).toList();
  }

  /** Reads a frame, counted from 1. The unit, if the user gave one, must be the file's. */
  static Geometry read(String text, Optional<Integer> wanted, Optional<Unit> unit) {
    var reader = new XyzReader(text);
    int first = reader.nextText(0);
    if (first == reader.lines.size()) {
      throw new InputException("The file is empty.");
    }
    String start = reader.lines.get(first);
    if (!COUNT.matcher(start).matches() || OtherFormats.isMol(reader.lines)) {
      throw OtherFormats.refusal(text).orElseGet(() -> reader.noCount(first));
    }
    List<Frame> frames = reader.frames();
    int number = wanted.orElse(frames.size() == 1 ? 1 : 0);
    if (number < 1 || number > frames.size()) {
      throw new InputException(
          Text.format(
              "The file has %s frame(s). Choose one with --frame, from 1 to %s.",
              frames.size(), frames.size()));
    }
    return reader.geometry(frames.get(number - 1), unit);
  }

  private List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    int line = nextText(0);
    while (line < lines.size()) {
      Frame frame = frame(line);
      frames.add(frame);
      line = nextText(frame.atomLines.get(frame.atomLines.size() - 1) + 1);
      // Some programs put other data after the atoms, which is passed over.
      while (line < lines.size() && !beginsFrame(line)) {
        if (isNamedAtom(line)) {
          throw fault(
              line,
              Text.format(
                  "This atom is beyond the %s that line %s announces.",
                  frame.atomLines.size(), frame.countLine + 1));
        }
        line = nextText(line + 1);
      }
    }
    return frames;
  }

  private Frame frame(int countLine) {
    Matcher header = COUNT.matcher(lines.get(countLine));
    if (!header.matches() || Integer.parseInt(header.group(1)) == 0) {
      throw noCount(countLine);
    }
    int count = Integer.parseInt(header.group(1));
    int first = nextText(countLine + 1);
    // In a double-spaced file the comment comes after a blank line.
    boolean spaced =
        first < lines.size()
            && !isNamedAtom(first)
            && !lines.get(first).matches("\\S{1,8}[\\s,]+[-+.]?\\d.*");
    int comment = spaced ? first : countLine + 1;
    List<Integer> atoms = new ArrayList<>();
    int line = nextText(comment + 1);
    for (;
        atoms.size() < count && line < lines.size() && !COUNT.matcher(lines.get(line)).matches();
        line = nextText(line + 1)) {
      atoms.add(line);
    }
    if (atoms.size() < count) {
      throw fault(
          countLine,
          Text.format(
              "It announces %s atoms, but %s follow the comment on line %s.",
              count, atoms.size(), comment + 1));
    }
    return new Frame(countLine, comment, atoms);
  }

  private InputException noCount(int line) {
    return fault(
        line,
        "An XYZ frame begins with its number of atoms, not '"
            + Text.shortened(lines.get(line))
            + "'."
            + (line == nextText(0) ? " " + OtherFormats.GENERAL_ADVICE : ""));
  }

  private Geometry geometry(Frame frame, Optional<Unit> given) {
    String title = lines.get(frame.commentLine);
    XyzComment comment = at(frame.commentLine, () -> new XyzComment(title));
    Matcher header = COUNT.matcher(lines.get(frame.countLine));
    Optional<String> afterCount = Optional.ofNullable(header.matches() ? header.group(2) : null);
    Optional<Unit> inHeader = at(frame.countLine, () -> afterCount.map(Unit::of));
    Unit unit = inHeader.or(() -> at(frame.commentLine, comment::unit)).orElse(Unit.ANGSTROM);
    if (given.orElse(unit) != unit) {
      throw new InputException(
          "Files follow their format, and this one is in "
              + unit.name().toLowerCase(Locale.ROOT)
              + ". Drop --units, or state units= in its comment.");
    }
    XyzColumns columns = at(frame.commentLine, comment::columns);
    var totals = new AtomTotals(columns);
    List<Nucleus> nuclei = new ArrayList<>();
    for (int line : frame.atomLines) {
      at(line, () -> atom(words(line), columns, unit, totals)).ifPresent(nuclei::add);
    }
    if (!columns.declared() && frame.atomLines.stream().allMatch(this::mayHoldCharge)) {
      throw fault(
          frame.atomLines.get(0),
          "Column 2 is ambiguous: it may be the nuclear charge or x. Keep only the symbol and x, y, z.");
    }
    List<String> warnings = new ArrayList<>(Atoms.ghostWarning(frame.atomLines.size(), nuclei));
    Optional<Integer> charge = at(frame.commentLine, () -> totals.charge(comment.charge()));
    Optional<Integer> multiplicity =
        at(frame.commentLine, () -> totals.multiplicity(comment.multiplicity()));
    warnings.addAll(totals.warnings());
    warnings.addAll(
        at(
            frame.commentLine,
            () -> comment.warnings(unit, charge.isPresent(), multiplicity.isPresent())));
    return new Geometry(nuclei, charge, multiplicity, title, warnings);
  }

  private static Optional<Nucleus> atom(
      List<String> words, XyzColumns columns, Unit unit, AtomTotals totals) {
    if (columns.declared() ? words.size() != columns.total() : words.size() < columns.total()) {
      throw new InputException(
          "An atom needs " + columns.total() + " columns, and this line has " + words.size() + ".");
    }
    totals.add(words);
    Point position = Numbers.point(words.subList(columns.position(), columns.position() + 3));
    return Atoms.nucleus(words.get(columns.species()), position.times(unit.inBohr()));
  }

  /**
   * Returns whether the second column could be the nuclear charge. GAMESS writes that before the
   * coordinates, whereas other programs write extra data after them.
   */
  private boolean mayHoldCharge(int line) {
    List<String> words = words(line);
    return words.size() > 4
        && Numbers.isNumber(words.get(4))
        && Atoms.nucleus(words.get(0), Point.ORIGIN)
            .map(nucleus -> nucleus.charge() == Numbers.real(words.get(1), "x"))
            .orElse(true);
  }

  private boolean beginsFrame(int line) {
    int next = nextText(line + 1);
    int after = nextText(next + 1);
    return COUNT.matcher(lines.get(line)).matches()
        && ((next < lines.size() && looksLikeAtom(next))
            || (after < lines.size() && looksLikeAtom(after)));
  }

  private boolean looksLikeAtom(int line) {
    List<String> words = words(line);
    return words.size() >= 4 && words.subList(1, 4).stream().allMatch(Numbers::isNumber);
  }

  private boolean isNamedAtom(int line) {
    return looksLikeAtom(line) && Atoms.looksLikeName(words(line).get(0));
  }

  /** Commas separate only where spaces do not, so that a decimal comma is never misread. */
  private List<String> words(int line) {
    String text = lines.get(line);
    boolean commas = text.matches("[^\\s,;]+(,[^\\s,;]+){3}");
    return List.of(text.split(commas ? "," : ",?\\s+|;\\s*", XyzColumns.WIDEST));
  }

  private int nextText(int from) {
    int line = Math.min(from, lines.size());
    while (line < lines.size() && lines.get(line).isEmpty()) {
      line++;
    }
    return line;
  }

  private static <T> T at(int line, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException("Line " + (line + 1) + ": " + e.getMessage(), e);
    }
  }

  private static InputException fault(int line, String cause) {
    return new InputException("Line " + (line + 1) + ": " + cause);
  }
}
