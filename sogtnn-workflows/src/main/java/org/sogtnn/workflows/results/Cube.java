package org.sogtnn.workflows.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.workflows.internal.FileWrites;
import org.sogtnn.workflows.internal.Text;

/** The density as a Gaussian cube file, in bohr, on a grid about the centre. */
public final class Cube {
  /** This many points along each axis already make a file of over 100 MB. */
  private static final int MOST_POINTS = 201;

  /** A grid whose sum misses the number of electrons by more than this share earns a warning. */
  private static final double COUNT_TOLERANCE = 1e-3;

  /** The cube's side over the density's radius. Under 2 it trades thin tails for a finer grid. */
  private static final double SIDE = 1.6;

  /** The spacing is a multiple of this power of two, so mirror points are exact and share work. */
  private static final double SPACING_UNIT = 0x1p-12;

  /** The format has six values to a line, and only two digits for an exponent. */
  private static final int PER_LINE = 6;

  private static final double SMALLEST = 1e-99;

  /** The heap that one point takes: its coordinates, its symmetry images, its value and text. */
  private static final long BYTES_PER_POINT = 600;

  private record Content(String text, Optional<String> warning) {}

  private Cube() {}

  /** Refuses a cube that cannot be written. */
  public static void check(QuantumSystem system, int points) {
    if (system.dimensions() != 3) {
      throw new InputException("A cube file needs three dimensions.");
    }
    if (points < 3 || points > MOST_POINTS) {
      throw new InputException(
          "--cube takes 3 to " + MOST_POINTS + " points along each axis, not " + points + ".");
    }
    long bytes = BYTES_PER_POINT * points * points * points;
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          Text.format(
              "A cube of %s points along each axis needs about %s MB, more than the heap holds."
                  + " Lower --cube, or raise Java's -Xmx.",
              points, bytes >> 20));
    }
  }

  /**
   * Writes the file, with so many points along each axis. The outcome gains a warning if the grid's
   * sum misses the electron count, or if its time limit leaves no time for the cube.
   */
  public static void write(Outcome outcome, int points, Path file) throws IOException {
    check(outcome.result().system(), points);
    Optional<Content> content = outcome.deadline().attempt(() -> content(outcome, points));
    if (content.isEmpty()) {
      outcome.warn(
          "The cube was left out" + Outcome.LACK_OF_TIME + " --cube " + points + " adds it.");
      return;
    }
    FileWrites.replace(file, content.get().text);
    outcome.dropWarnings("The cube");
    content.get().warning.ifPresent(outcome::warn);
  }

  private static Content content(Outcome outcome, int points) {
    QuantumSystem system = outcome.result().system();

    double spacing =
        Math.ceil(SIDE * outcome.extent() / (points - 1) / SPACING_UNIT) * SPACING_UNIT;
    double[] offsets =
        IntStream.range(0, points).mapToDouble(k -> spacing * (k - (points - 1) / 2.0)).toArray();
    List<Point> grid = new ArrayList<>();
    for (double x : offsets) {
      for (double y : offsets) {
        for (double z : offsets) {
          grid.add(system.centre().plus(new Point(x, y, z)));
        }
      }
    }
    double[] density = outcome.result().wavefunction().density(grid);
    double sum = Arrays.stream(density).sum() * Math.pow(spacing, 3);
    String count =
        Text.format(
            "sums to %.5f electrons, %+.1e from %d",
            sum, sum - system.positions(), system.positions());
    Optional<String> warning =
        Math.abs(sum / system.positions() - 1) > COUNT_TOLERANCE
            ? Optional.of(
                "The cube's density "
                    + count
                    + ", since its grid is coarse at the nuclei. Raise --cube.")
            : Optional.empty();
    var text =
        new StringBuilder(
            "sogtnn electron density, in electrons per cubic bohr\nThe grid " + count + "\n");
    text.append(line(system.nuclei().size(), "", grid.get(0)));
    Stream.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1))
        .forEach(axis -> text.append(line(points, "", axis.times(spacing))));
    for (Nucleus nucleus : system.nuclei()) {
      String charge = Text.format(" %11.6f", (double) nucleus.charge());
      text.append(line(nucleus.charge(), charge, nucleus.position()));
    }
    for (int k = 0; k < density.length; k++) {
      text.append(Text.format(" %12.5E", Math.abs(density[k]) < SMALLEST ? 0 : density[k]));
      text.append((k % points + 1) % PER_LINE == 0 || (k + 1) % points == 0 ? "\n" : "");
    }
    return new Content(text.toString(), warning);
  }

  private static String line(int count, String extra, Point point) {
    return Text.format(
        "%5d%s %11.6f %11.6f %11.6f\n", count, extra, point.x(), point.y(), point.z());
  }
}
