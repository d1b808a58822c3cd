package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;

/**
 * Moves a term's centres along with the nuclei. A centre moves by the mean of the nuclei's moves,
 * weighted by their inverse distances from it.
 */
record NuclearFollowing(Layout layout, List<Nucleus> nuclei) {
  /** Keeps the share of a nucleus finite where a centre lies on it. */
  private static final double CONTACT = 1e-12;

  /** Returns the change in a term's parameters as each nucleus makes a move. */
  double[] change(double[] term, List<Point> moves) {
    double[] change = new double[term.length];
    for (int electron = 0; electron < layout.positions(); electron++) {
      int i = electron;
      Point centre =
          Point.of(
              IntStream.range(0, 3).mapToDouble(axis -> layout.centre(term, axis, i)).toArray());
      double[] shares =
          nuclei.stream()
              .mapToDouble(nucleus -> 1 / (CONTACT + nucleus.position().minus(centre).length()))
              .toArray();
      double total = Arrays.stream(shares).sum();
      for (int k = 0; k < shares.length; k++) {
        for (int axis : layout.shifted()) {
          change[layout.centreParameter(axis, i)] += shares[k] / total * moves.get(k).get(axis);
        }
      }
    }
    return change;
  }

  /** Returns a term carried to where the nuclei are now. */
  double[] carried(double[] term, List<Nucleus> now) {
    List<Point> moves =
        IntStream.range(0, now.size())
            .mapToObj(k -> now.get(k).position().minus(nuclei.get(k).position()))
            .toList();
    return MathArrays.ebeAdd(term, change(term, moves));
  }
}
