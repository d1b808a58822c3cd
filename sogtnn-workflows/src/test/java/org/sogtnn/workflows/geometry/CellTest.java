package org.sogtnn.workflows.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;

class CellTest {
  private static final Cell BOX =
      new Cell(MatrixUtils.createRealDiagonalMatrix(new double[] {12, 12, 12}));

  private static List<Point> onAxis(double... places) {
    return Arrays.stream(places).mapToObj(Point::of).toList();
  }

  @Test
  void aMoleculeIsPutTogetherWhereverItLiesInASkewCell() {
    var cell =
        new Cell(
            MatrixUtils.createRealMatrix(new double[][] {{14, 4, -3}, {0, 12, 5}, {0, 0, 16}}));
    List<Point> water = List.of(Point.ORIGIN, new Point(0, 1.4, 1.1), new Point(0, -1.4, 1.1));
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Point shift = Point.of(random.doubles(3, -30, 30).toArray());
      List<Point> whole =
          cell.whole(water.stream().map(atom -> wrapped(atom.plus(shift))).toList(), water);
      for (int k = 1; k < 3; k++) {
        assertEquals(0, whole.get(k).minus(whole.get(0)).minus(water.get(k)).length(), 1e-12);
      }
    }
  }

  /** Wraps a point into the skew cell, by back substitution. */
  private static Point wrapped(Point point) {
    double c = point.z() / 16;
    double b = (point.y() - 5 * c) / 12;
    double a = (point.x() - 4 * b + 3 * c) / 14;
    return point
        .minus(Point.of(14).times(Math.rint(a)))
        .minus(Point.of(4, 12).times(Math.rint(b)))
        .minus(Point.of(-3, 5, 16).times(Math.rint(c)));
  }

  @Test
  void aChainLongerThanHalfTheCellIsPutTogether() {
    assertEquals(
        onAxis(3, 5, 7, 9, 11), BOX.whole(onAxis(3, 5, -5, -3, -1), onAxis(0, 2, 4, 6, 8)));
  }

  @Test
  void aBondThatWasStretchedStepByStepIsLeftAlone() {
    assertEquals(onAxis(0, 6.2), BOX.whole(onAxis(0, 6.2), onAxis(0, 5.7)));
    assertEquals(onAxis(0, 10), BOX.whole(onAxis(0, 10), onAxis(0, 9.5)));
    assertEquals(onAxis(0, 13.4), BOX.whole(onAxis(0, 13.4), onAxis(0, 1.4)));
  }

  @Test
  void whatMayBeEitherIsRefused() {
    assertThrows(InputException.class, () -> BOX.whole(onAxis(0, 7), onAxis(0, 1.4)));
  }
}
