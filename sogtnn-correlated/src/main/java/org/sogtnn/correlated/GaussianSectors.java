package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sogtnn.core.guess.Configurations;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.spin.SpinFunction;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.core.symmetry.Symmetry;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;
import org.sogtnn.spi.term.Hamiltonian;

/**
 * Lists the kinds of correlated Gaussian that may hold a problem's state: each symmetry sector,
 * with the axes along which centres may move. Their order is part of the checkpoint format.
 */
record GaussianSectors(Problem problem) {
  List<ProjectedGaussians> all(boolean mayUseClosedForm) {
    var scales = Scales.of(problem);
    // This refuses a potential that expands in anything but Gaussians.
    new ExpansionError(
            problem, FormIntegrals.request(problem, scales, Precision.training(problem, 0)))
        .gaussians(problem.potential());
    var symmetry = new Symmetry(problem);
    var spin = new SpinFunction(problem.system());
    var configurations = new Configurations(problem, scales);
    List<ProjectedGaussians> all = new ArrayList<>();
    for (String parities : symmetry.parities()) {
      for (List<Integer> shifted : shiftedAxes(parities, symmetry.nodeless())) {
        var layout = new Layout(problem.system().electrons(), axisGroups(), shifted);
        var integrals =
            new FormIntegrals(
                problem, scales, layout, mayUseClosedForm && layout.isSpherical() && isCoulomb());
        for (Sector sector : sectorsWith(shifted, parities, symmetry)) {
          if (symmetry.isPlausible(sector, scales)) {
            all.add(new ProjectedGaussians(sector, spin, integrals, configurations));
          }
        }
      }
    }
    // These come last, so that the others keep the places that checkpoints know them by.
    all.addAll(all.stream().flatMap(gaussians -> gaussians.withPrefactor().stream()).toList());
    return all;
  }

  private boolean isCoulomb() {
    Hamiltonian hamiltonian = problem.hamiltonian();
    return problem.potential().isCoulomb()
        && hamiltonian.forms(Form.Central.class).stream()
            .allMatch(form -> form.potential().isCoulomb())
        && hamiltonian.forms(Form.Pair.class).stream()
            .allMatch(form -> form.potential().isCoulomb());
  }

  /** Axes share one matrix A unless a polynomial, such as a trap, curves differently along them. */
  private List<List<Integer>> axisGroups() {
    Map<List<Double>, List<Integer>> byCurvature = new LinkedHashMap<>();
    for (int axis : IntStream.range(0, problem.system().dimensions()).toArray()) {
      List<Double> curvature =
          problem.hamiltonian().forms(Form.Polynomial.class).stream()
              .flatMap(form -> Arrays.stream(form.coefficients()[axis]).skip(2).boxed())
              .toList();
      byCurvature.computeIfAbsent(curvature, key -> new ArrayList<>()).add(axis);
    }
    return List.copyOf(byCurvature.values());
  }

  /** Gaussians that are centred on some axes are even under swaps of those, without projection. */
  private List<Sector> sectorsWith(List<Integer> shifted, String parities, Symmetry symmetry) {
    boolean evenByItself =
        Sector.named(problem.goal())
            .filter(named -> !named.swapped().isEmpty() && named.swapSign() > 0)
            .filter(named -> Collections.disjoint(named.swapped(), shifted))
            .isPresent();
    return evenByItself
        ? List.of(Sector.of(parities))
        : symmetry.sectors(parities, shifted::contains);
  }

  /**
   * Returns the choices of axes along which centres may move. They must move where nuclei lie off
   * the origin, and where the state is not even. Gaussians that move no further have no angular
   * momentum about the other axes, so a state that may have some also tries all axes.
   */
  private List<List<Integer>> shiftedAxes(String parities, boolean nodeless) {
    List<Integer> all = IntStream.range(0, problem.system().dimensions()).boxed().toList();
    List<Integer> needed =
        all.stream()
            .filter(
                a ->
                    parities.charAt(a) != 'e'
                        || problem.hamiltonian().forms(Form.Central.class).stream()
                            .flatMap(form -> form.strengths().keySet().stream())
                            .anyMatch(centre -> centre.get(a) != 0))
            .toList();
    if (all.size() == 1 || needed.equals(all)) {
      return List.of(all);
    }
    // With the symmetry left open, a lowest state that has angular momentum has an odd sector too.
    boolean elsewhere = problem.goal().state() == 0 && problem.goal().symmetry().equals("auto");
    return nodeless || elsewhere ? List.of(needed) : List.of(needed, all);
  }
}
