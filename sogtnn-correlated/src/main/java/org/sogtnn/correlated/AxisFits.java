package org.sogtnn.correlated;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Partition;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The fits of a problem's functions of one coordinate, each made on first use: its potentials along
 * single axes, and on a line those pair potentials that Gaussians about zero cannot follow.
 */
final class AxisFits {
  /** Gaussians about zero follow no feature that is narrower than this share of its distance. */
  private static final double NARROW = 0.25;

  /** Features are sought from this share of the tightest orbit's radius. */
  private static final double NEAREST = 1e-2;

  private record Key(Form form, Precision precision) {}

  private final Problem problem;
  private final Scales scales;
  private final Map<Key, AxisFit> fits = new ConcurrentHashMap<>();
  private final Map<Potential, Boolean> taken = new ConcurrentHashMap<>();

  AxisFits(Problem problem, Scales scales) {
    this.problem = problem;
    this.scales = scales;
  }

  AxisFit of(Form.Along form, Precision precision) {
    return fits.computeIfAbsent(
        new Key(form, precision),
        key ->
            new AxisFitter(scales, form, span(form.axis()), problem.system().positions())
                .fit(precision));
  }

  /** Returns the fit of v(|x₁ - x₂|), for a potential that this {@link #takes}. */
  AxisFit of(Form.Pair pair, Precision precision) {
    int count = problem.system().eachParticle().size();
    double weight = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        weight += Math.abs(pair.weight(i, j));
      }
    }
    var form =
        new Form.Along(0, x -> pair.potential().at(Math.max(Double.MIN_NORMAL, Math.abs(x))));
    double total = weight;
    return fits.computeIfAbsent(
        new Key(pair, precision),
        key -> new AxisFitter(scales, form, spanOfPairs(), total).fit(precision));
  }

  /**
   * Returns whether a potential acts only in pairs on a line, and has a narrow feature off zero.
   */
  boolean takes(Potential potential) {
    return problem.format() > 1
        && problem.system().dimensions() == 1
        && potential.isArbitrary()
        && problem.system().nuclei().isEmpty()
        && taken.computeIfAbsent(potential, this::hasNarrowFeature);
  }

  private boolean hasNarrowFeature(Potential potential) {
    if (!Double.isFinite(potential.at(0))) {
      return false;
    }
    double[] ends =
        Partition.of(potential::at, NEAREST * scales.innerRadius(), spanOfPairs().upper(), scales);
    return IntStream.range(1, ends.length)
        .anyMatch(k -> ends[k] - ends[k - 1] < NARROW * ends[k - 1]);
  }

  private AxisFitter.Span span(int axis) {
    double tolerance = problem.goal().tolerance();
    Axis.Request box = scales.request(axis, scales.margin(axis, tolerance), tolerance, 0);
    double[] sites =
        scales.arrangements().stream()
            .flatMap(List::stream)
            .mapToDouble(orbit -> orbit.centre().get(axis))
            .sorted()
            .toArray();
    boolean mirrored = problem.hamiltonian().keepsMirror(axis);
    double last = Math.max(sites[sites.length - 1], mirrored ? -sites[0] : sites[0]);
    return new AxisFitter.Span(
        box.lower(), mirrored ? -last : sites[0], last, box.upper(), mirrored);
  }

  /** The distance of two free particles is a position. Others may be a whole box apart. */
  private AxisFitter.Span spanOfPairs() {
    AxisFitter.Span one = span(0);
    double length = one.upper() - one.lower();
    return problem.system().positions() == 1
        ? one
        : new AxisFitter.Span(-length, -length / 2, length / 2, length, true);
  }
}
