package org.sogtnn.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/** The density as a Gaussian cube file, in bohr, on a grid about the centre. */
public final class Cube {
  private static final int MOST_POINTS = 201;
  private static final double GOOD_ENOUGH = 1e-3;

  /** A point is held in several frames, with its symmetry images, its density and its text. */
  private static final long BYTES_PER_POINT = 600;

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

  /** Returns the file's text, and warns if the grid's sum misses the electron count. */
  static String of(Outcome outcome, int points) {
    QuantumSystem system = outcome.result().system();
    // A short binary spacing makes mirror images exact, so that they share one evaluation.
    double spacing = Math.ceil(1.6 * outcome.extent() / (points - 1) * 4096) / 4096;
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
            sum, sum - system.electrons(), system.electrons());
    if (Math.abs(sum / system.electrons() - 1) > GOOD_ENOUGH) {
      String advice = ", since its grid is coarse at the nuclei. Raise --cube.";
      outcome.warnings().add("The cube's density " + count + advice);
    }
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
      text.append(Text.format(" %12.5E", Math.abs(density[k]) < 1e-99 ? 0 : density[k]));
      text.append(k % points % 6 == 5 || k % points == points - 1 ? "\n" : "");
    }
    return text.toString();
  }

  private static String line(int count, String extra, Point point) {
    return Text.format(
        "%5d%s %11.6f %11.6f %11.6f\n", count, extra, point.x(), point.y(), point.z());
  }
}
