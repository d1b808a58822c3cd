package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Model.Omission;
import org.sogtnn.spi.Problem;

/**
 * The states that each kind of Gaussian cannot reach, though they count towards an excited state's
 * index. Gaussians that are centred on two like axes have no angular momentum in their plane, and a
 * sector that is even under a swap of axes lacks the states that are odd under it.
 */
final class Omissions {
  private final List<ProjectedGaussians> sectors;
  private final Map<Integer, Omission> omissions = new HashMap<>();
  private final Set<Integer> needless = new HashSet<>();

  /**
   * Takes the sectors of {@link GaussianSectors}, where the last sector of each choice of parities
   * leaves out no state.
   */
  Omissions(Problem problem, List<ProjectedGaussians> given) {
    sectors = new ArrayList<>(given);
    List<Integer> named = problem.goal().stateSymmetry().swapped();
    for (int index = 0; index < given.size() && problem.goal().state() > 0; index++) {
      ProjectedGaussians own = given.get(index);
      String parities = own.sector().parities();
      List<ProjectedGaussians> alike =
          given.stream().filter(other -> other.sector().parities().equals(parities)).toList();
      List<Integer> round = roundAxes(own.layout());
      if (!round.isEmpty()) {
        // The states left out have M = 2, 4, ... in that plane. A named swap excludes M = 2, and
        // cos 4φ is degenerate with sin 4φ, which is odd along both axes.
        var odd = new StringBuilder(parities);
        if (named.containsAll(round)) {
          round.subList(0, 2).forEach(axis -> odd.setCharAt(axis, 'o'));
        }
        note(index, odd.toString(), round, alike.get(alike.size() - 1));
        alike.stream().limit(alike.size() - 1).skip(1).map(given::indexOf).forEach(needless::add);
      } else if (named.isEmpty()
          && !own.sector().swapped().isEmpty()
          && !needless.contains(index)) {
        note(index, parities, own.sector().swapped(), own.in(Sector.of(parities)));
      }
    }
  }

  /** Returns the axes about whose origin every term is round; none, two or three. */
  private static List<Integer> roundAxes(Layout layout) {
    return layout.axisGroups().stream()
        .map(group -> group.stream().filter(axis -> !layout.distinguishes(axis)).toList())
        .filter(axes -> axes.size() > 1)
        .findFirst()
        .orElse(List.of());
  }

  private void note(int index, String parities, List<Integer> axes, ProjectedGaussians whole) {
    omissions.put(index, new Omission(sectors.size(), sectors.indexOf(whole)));

    sectors.add(whole.in(new Sector(parities, axes.subList(0, 2), -1)));
  }

  /** Returns the given sectors, followed by those that hold the lowest states left out. */
  List<ProjectedGaussians> sectors() {
    return sectors;
  }

  Optional<Omission> of(int sector) {
    return Optional.ofNullable(omissions.get(sector));
  }

  /**
   * Returns whether a sector can be skipped: it leaves out states, and so does a faster one of the
   * same parities.
   */
  boolean isNeedless(int sector) {
    return needless.contains(sector);
  }
}
