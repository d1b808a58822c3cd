package org.sogtnn.workflows.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;
import org.sogtnn.api.Point;

/**
 * The place where a molecule is nearest to being in two parts.
 *
 * @param part the nuclei on the far side
 * @param near the nucleus on this side of the gap
 * @param far the one on the other
 * @param across the vector from the one to the other
 */
record WidestGap(Set<Integer> part, int near, int far, Point across) {
  /**
   * Joins the nuclei by their shortest distances first, as Kruskal's method does. The last joint is
   * the gap.
   */
  static Optional<WidestGap> of(List<Point> positions) {
    List<WidestGap> pairs = new ArrayList<>();
    for (int k = 0; k < positions.size(); k++) {
      for (int l = 0; l < k; l++) {
        pairs.add(new WidestGap(Set.of(), l, k, positions.get(k).minus(positions.get(l))));
      }
    }
    pairs.sort(Comparator.comparingDouble(WidestGap::width));
    int[] groups = IntStream.range(0, positions.size()).toArray();
    Optional<WidestGap> last = Optional.empty();
    for (WidestGap pair : pairs) {
      int joined = groups[pair.far];
      if (groups[pair.near] != joined) {
        Set<Integer> part =
            IntStream.range(0, groups.length)
                .filter(k -> groups[k] == joined)
                .boxed()
                .collect(Collectors.toSet());
        part.forEach(k -> groups[k] = groups[pair.near]);
        last = Optional.of(new WidestGap(part, pair.near, pair.far, pair.across));
      }
    }
    return last;
  }

  double width() {
    return across.length();
  }

  /** Returns the motion of so many nuclei that widens the gap by one bohr. */
  RealVector opening(int nuclei) {
    return Motions.vector(
        IntStream.range(0, nuclei)
            .mapToObj(k -> across.times((part.contains(k) ? 0.5 : -0.5) / width()))
            .toList());
  }
}
