package org.sogtnn.shared.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Distance;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.DifferentiableAxis;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Expansion.Gaussian;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/** A grid for one problem, and the operators on it. They act on all electrons alike. */
public final class GridOperators {
  /** For a mean distance, densities count as smooth below this share of the box's margin. */
  private static final double DISTANCE_RESOLUTION = 1e-4;

  /** A potential that claims no shape. */
  private record Arbitrary(Potential potential) implements Potential {
    @Override
    public double at(double r) {
      return potential.at(r);
    }

    @Override
    public boolean isArbitrary() {
      return true;
    }
  }

  private final GridPlan plan;
  private final AxisOperators operators;
  private final Grid grid;
  private final Map<Integer, Waves> waves = new HashMap<>();

  /** Lays out the grid, with the mirrors of a sector. */
  public GridOperators(Problem problem, Separation separation, GridPlan plan, Sector sector) {

    this.plan = plan;
    operators = separation.operators(plan);
    var coordinates = (CartesianCoordinates) operators.coordinates();
    // This refuses a quadrature whose nodes lack a mirror that the sector uses.
    coordinates.projector(sector);
    Map<List<Object>, FoldedAxis> known = new HashMap<>();
    List<FoldedAxis> axes = new ArrayList<>();
    for (int a = 0; a < problem.system().dimensions(); a++) {
      Axis rule = coordinates.rule(a);
      boolean mirrored = sector.mirrors(a);
      if (!(rule instanceof DifferentiableAxis differentiable)) {
        throw new InputException(
            "'shared' needs a quadrature that can refine its axes. Use mapped or gauss-legendre.");
      }
      axes.add(
          known.computeIfAbsent(
              List.of(rule, mirrored), key -> new FoldedAxis(differentiable, mirrored)));
    }
    grid = new Grid(axes, problem.engine());
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns its size. */
  public GridPlan plan() {
    return plan;
  }

  /** Returns the error of the potentials' expansions in Gaussians. */
  public ExpansionError expansionError(Precision precision) {
    return operators.expansionError(precision).orElseThrow();
  }

  /** Returns the sum of those forms that are functions of one electron's position. */
  public double[] potential(List<Form> forms, Precision precision) {
    double[] sum = new double[grid.points()];
    forms.stream()
        .filter(form -> !(form instanceof Form.Kinetic || form instanceof Form.Pair))
        .forEach(
            form ->
                Matrices.addScaled(sum, 1, grid.potential(operators.of(form, precision, false))));
    return sum;
  }

  /** Returns the potential that is 1 near the wall, and 0 elsewhere. */
  public double[] edge() {
    return grid.potential(operators.coordinates().edge());
  }

  /** Returns the exact convolution with the sum of some pair potentials' expansions. */
  public Convolution direct(List<Form.Pair> pairs, Precision precision) {
    return new DirectConvolution(
        grid,
        pairs.stream()
            .map(pair -> operators.of(unexpanded(pair, precision), precision, false))
            .toList());
  }

  /**
   * On a line, an arbitrary potential is integrated as it stands, which is far quicker than one
   * matrix for each Gaussian. Only a contact term would be lost that way.
   */
  private Form.Pair unexpanded(Form.Pair pair, Precision precision) {
    boolean keeps =
        grid.dimensions() > 1
            || pair.potential().isArbitrary()
            || pair.potential() instanceof Distance
            || expansionError(precision).gaussians(pair.potential()).contact() != 0;
    return keeps ? pair : new Form.Pair(new Arbitrary(pair.potential()), pair.weights());
  }

  /**
   * Returns the quick convolution with some pair potentials; on a line, that is the exact one.
   *
   * @param refinements how many times the {@link Waves} have a third more functions than the grid
   */
  public Convolution quick(List<Form.Pair> pairs, Precision precision, int refinements) {
    return grid.dimensions() == 1
        ? direct(pairs, precision)
        : waves(refinements).convolution(gaussians(pairs, precision));
  }

  /** Returns the waves that have a third more functions than the grid, this many times. */
  public Waves waves(int refinements) {
    double margin = Arrays.stream(plan.margins()).min().orElseThrow();
    return waves.computeIfAbsent(refinements, times -> new Waves(grid, times, margin));
  }

  /** Returns the Gaussians of some pair potentials' sum. One of zero width is a contact term. */
  public List<Gaussian> gaussians(List<Form.Pair> pairs, Precision precision) {
    List<Gaussian> all = new ArrayList<>();
    for (Form.Pair pair : pairs) {
      Expansion.Gaussians own =
          pair.potential() instanceof Distance
              ? Distance.gaussians(DISTANCE_RESOLUTION * plan.margins()[0], diagonal())
              : expansionError(precision).gaussians(pair.potential());
      double weight = pair.weight(0, 1);
      all.add(new Gaussian(weight * own.contact(), 0));
      own.terms().forEach(term -> all.add(new Gaussian(weight * term.weight(), term.width())));
    }
    return all;
  }

  /** Returns the longest distance between two nodes. */
  public double diagonal() {
    return Math.sqrt(
        IntStream.range(0, grid.dimensions())
            .mapToObj(a -> grid.axes().get(a).rule().grid().nodes())
            .mapToDouble(x -> Math.pow(x[x.length - 1] - x[0], 2))
            .sum());
  }
}
