package org.sogtnn.api;

import java.util.Arrays;
import java.util.Objects;

/** A position or vector in bohr. Coordinates beyond a system's dimensions are zero. */
public record Point(double x, double y, double z) {
  /** The origin. */
  public static final Point ORIGIN = new Point(0, 0, 0);

  /** Refuses coordinates that are not finite. */
  public Point {
    if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
      throw new InputException("Coordinates must be finite, not " + x + ", " + y + ", " + z + ".");
    }
  }

  /** Returns the point with up to three given coordinates, and zero for the others. */
  public static Point of(double... coordinates) {
    if (coordinates.length > 3) {
      throw new InputException("A point has at most three coordinates.");
    }
    double[] all = Arrays.copyOf(coordinates, 3);
    return new Point(all[0], all[1], all[2]);
  }

  /** Returns x, y or z for axis 0, 1 or 2. */
  public double get(int axis) {
    return Objects.checkIndex(axis, 3) == 0 ? x : axis == 1 ? y : z;
  }

  /** Returns the sum of two vectors. */
  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y, z + other.z);
  }

  /** Returns the difference of two vectors. */
  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y, z - other.z);
  }

  /** Returns this vector scaled. */
  public Point times(double factor) {
    return new Point(x * factor, y * factor, z * factor);
  }

  /** Returns the scalar product. */
  public double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** Returns the distance from the origin. */
  public double length() {
    return Math.sqrt(dot(this));
  }
}
