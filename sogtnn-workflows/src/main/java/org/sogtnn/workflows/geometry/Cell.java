package org.sogtnn.workflows.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;

/**
 * The periodic cell of an i-PI server, which may have wrapped each atom into it. A molecule that
 * straddles a face then arrives in pieces.
 *
 * @param vectors the lattice vectors as columns, in bohr; those that the server lacks are zero
 */
record Cell(RealMatrix vectors) {
  /** One arrangement must resemble the earlier geometry this many times better than the other. */
  private static final double CLEARLY = 4;

  /** Distances that have changed by less than this many bohr have not been wrapped. */
  private static final double SMALL_STEP = 1;

  /**
   * Returns the molecule in one piece. Where the atoms' nearest images differ from the positions
   * given, the molecule may be wrapped, or may just be larger than half the cell. The earlier
   * geometry tells which.
   *
   * @throws InputException if it does not
   */
  List<Point> whole(List<Point> given, List<Point> earlier) {
    RealMatrix inverse = new SingularValueDecomposition(vectors).getSolver().getInverse();
    List<Point> nearest = nearestImages(given, inverse);
    // Wrapped atoms are less than one cell apart along each lattice vector.
    boolean inOneCell =
        given.stream()
            .allMatch(
                one ->
                    given.stream()
                        .allMatch(
                            other -> inverse.operate(vector(one.minus(other))).getLInfNorm() <= 1));
    double change = mismatch(given, earlier);
    if (nearest.equals(given)
        || !inOneCell
        || change < SMALL_STEP
        || CLEARLY * change < mismatch(nearest, earlier)) {
      return given;
    }
    if (CLEARLY * mismatch(nearest, earlier) < change) {
      return nearest;
    }
    throw new InputException(
        "The i-PI server may have wrapped the molecule across its cell, or the molecule is over half as large as the cell. Enlarge the cell, set pbc='false' in i-PI's ffsocket, or give SYSTEM the server's first geometry.");
  }

  /** Grows the molecule from its first atom, always by the atom whose image lies nearest to it. */
  private List<Point> nearestImages(List<Point> given, RealMatrix inverse) {
    record Joint(int atom, Point image, double length) {}
    SortedMap<Integer, Point> placed = new TreeMap<>(Map.of(0, given.get(0)));
    while (placed.size() < given.size()) {
      List<Joint> joints = new ArrayList<>();
      for (int k = 0; k < given.size(); k++) {
        for (Point anchor : placed.containsKey(k) ? List.<Point>of() : placed.values()) {
          RealVector cells = inverse.operate(vector(given.get(k).minus(anchor))).map(Math::rint);
          Point image =
              cells.getNorm() == 0
                  ? given.get(k)
                  : given.get(k).minus(Point.of(vectors.operate(cells).toArray()));
          joints.add(new Joint(k, image, image.minus(anchor).length()));
        }
      }
      Joint shortest = Collections.min(joints, Comparator.comparingDouble(Joint::length));
      placed.put(shortest.atom, shortest.image);
    }
    return List.copyOf(placed.values());
  }

  /** Returns the most by which a distance between two atoms differs in two geometries. */
  private static double mismatch(List<Point> one, List<Point> other) {
    double most = 0;
    for (int k = 0; k < one.size(); k++) {
      for (int l = 0; l < k; l++) {
        most =
            Math.max(
                most,
                Math.abs(
                    one.get(k).minus(one.get(l)).length()
                        - other.get(k).minus(other.get(l)).length()));
      }
    }
    return most;
  }

  private static RealVector vector(Point point) {
    return Motions.vector(List.of(point));
  }
}
