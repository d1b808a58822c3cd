package org.sogtnn.api;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The spatial symmetry that a job asks of its state. Later releases may add quantum numbers, such
 * as the angular momentum, so compare it only by {@link #equals} and its own methods.
 */
public final class StateSymmetry {
  /** Leaves it to the solver to find the symmetry of the lowest state. */
  public static final StateSymmetry AUTO = new StateSymmetry("auto", "", List.of(), 1);

  /** Imposes no symmetry on the wavefunction. */
  public static final StateSymmetry NONE = new StateSymmetry("none", "", List.of(), 1);

  private static final Pattern SECTOR = Pattern.compile("([eo-]{1,3})(?: (xy|xz|yz|xyz)([+-]))?");

  private final String text;
  private final String parities;
  private final List<Integer> swapped;
  private final int swapSign;

  private StateSymmetry(String text, String parities, List<Integer> swapped, int swapSign) {
    this.text = text;
    this.parities = parities;
    this.swapped = swapped;
    this.swapSign = swapSign;
  }

  /**
   * Reads {@code auto}, {@code none}, or e, o or - for each axis. Those may be followed by axes to
   * swap and the sign that a swap brings, as in {@code eeo xy+}.
   *
   * @throws InputException if the text is none of these
   */
  public static StateSymmetry parse(String text) {
    return parse(text, 1, 3);
  }

  /** Reads a symmetry that has a parity for this range of numbers of axes. */
  static StateSymmetry parse(String text, int fewestAxes, int mostAxes) {
    if (text.equals(AUTO.text) || text.equals(NONE.text)) {
      return text.equals(AUTO.text) ? AUTO : NONE;
    }
    Matcher sector = SECTOR.matcher(text);
    if (!sector.matches() || sector.end(1) < fewestAxes || sector.end(1) > mostAxes) {
      throw new InputException(
          "Unknown symmetry '"
              + text
              + "'. Allowed: auto, none, or e (even), o (odd) or - (no mirror) for each of the "
              + mostAxes
              + " axes, which the sign under swaps of axes may follow, as in 'eeo xy+'.");
    }
    List<Integer> axes =
        sector.group(2) == null
            ? List.of()
            : sector.group(2).chars().mapToObj("xyz"::indexOf).toList();
    return new StateSymmetry(text, sector.group(1), axes, "-".equals(sector.group(3)) ? -1 : 1);
  }

  /** Returns whether it is {@link #AUTO}. */
  public boolean isAuto() {
    return equals(AUTO);
  }

  /** Returns whether it is {@link #NONE}. */
  public boolean isNone() {
    return equals(NONE);
  }

  /** Returns e, o or - for each axis. It is empty unless a sector is named. */
  public String parities() {
    return parities;
  }

  /** Returns whether the mirror along an axis must not be used, even if the system has it. */
  public boolean omitsMirror(int axis) {
    return isNone() || (axis < parities.length() && parities.charAt(axis) == '-');
  }

  /** Returns the axes that are permuted among each other, counted from zero. */
  public List<Integer> swapped() {
    return swapped;
  }

  /** Returns the sign that a swap of two of those axes brings. */
  public int swapSign() {
    return swapSign;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof StateSymmetry symmetry && text.equals(symmetry.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    return text;
  }
}
