package org.sogtnn.correlated;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Partition;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.spi.term.Form;

/**
 * Fits Gaussians to a potential along one axis, by damped least squares. They lie closest together
 * where its {@link Partition} has the smallest cells. Beyond the particles' box the fit levels off
 * at the lower of its values at the walls, so that no diffuse term finds a well there that the
 * potential lacks.
 */
final class AxisFitter {
  /** The Gaussians for each cell that are tried, until the fit is good enough. */
  private static final int[] PER_CELL = {3, 4, 6, 8, 11};

  /** A Gaussian is this many times as wide as the gap to its neighbour. */
  private static final double OVERLAP = 1.7;

  private static final int SAMPLES_PER_GAP = 4;

  /** A finer fit is not tried once it has this many Gaussians, each of which slows every step. */
  private static final int MOST_PEAKS = 250;

  /**
   * The density is taken to fall by this power of e over the margin: more slowly than any state's.
   */
  private static final double DECAY = 14;

  /** The spacing grows by at most this share of the distance from a small cell. */
  private static final double GRADING = 0.7;

  /** The potential fades out within this many margins beyond the box, over a length of the next. */
  private static final double BEYOND = 1.2;

  private static final double FADE = 0.11;

  /** No kink is resolved more finely than this tolerance needs. */
  private static final double FINEST = 1e-10;

  /** The price of a weight, relative to the energy, which keeps the weights from cancelling. */
  private static final double DAMPING = 1e-11;

  /**
   * Training's fit may err by this many tolerances, since a density averages most of its ripples
   * out.
   */
  private static final double TRAINING_RIPPLE = 30;

  /**
   * The box of a coordinate, and the part of it in which the density may be large.
   *
   * @param mirrored whether the fit must be even. Projected matrix elements assume that H keeps the
   *     mirror, and training would exploit even a slight breach, to below the exact energy.
   */
  record Span(double lower, double firstSite, double lastSite, double upper, boolean mirrored) {}

  private final double feeling;
  private final Scales scales;
  private final Form.Along form;
  private final boolean mirrored;
  private final double lower;
  private final double upper;
  private final double firstSite;
  private final double lastSite;
  private final double[] breaks;
  private final double width;
  private final double constant;

  /** Takes the number of particles or pairs that feel the potential, by which its error counts. */
  AxisFitter(Scales scales, Form.Along form, Span span, double feeling) {
    this.scales = scales;
    mirrored = span.mirrored;
    // Of several terms on one axis, only the sum need be even.
    DoubleUnaryOperator given = form.function();
    this.form =
        mirrored
            ? new Form.Along(
                form.axis(), x -> (given.applyAsDouble(x) + given.applyAsDouble(-x)) / 2)
            : form;
    this.feeling = feeling;
    lower = span.lower;
    upper = span.upper;
    firstSite = span.firstSite;
    lastSite = span.lastSite;
    width = scales.width(scales.innerRadius(), form.axis());
    constant =
        Math.min(
            this.form.function().applyAsDouble(lower), this.form.function().applyAsDouble(upper));
    breaks =
        Partition.of(
            this::target,
            lower - BEYOND * (firstSite - lower),
            upper + BEYOND * (upper - lastSite),
            scales);
  }

  /** Returns the coarsest fit that meets the precision, or else the closest. */
  AxisFit fit(Precision precision) {
    double allowed =
        precision.tolerance() * scales.energy() * (precision.isFinal() ? 1 : TRAINING_RIPPLE);
    // A kink that is rounded over a length h changes an energy by about h², and a gap is a part of
    // a cell.
    double shortest = 10 * width * Math.sqrt(Math.max(precision.tolerance(), FINEST));
    AxisFit best = fit(shortest, PER_CELL[0]);
    for (int k = 1;
        k < PER_CELL.length && best.error() > allowed && best.peaks().size() < MOST_PEAKS;
        k++) {
      AxisFit finer = fit(shortest, PER_CELL[k]);
      best = finer.error() < best.error() ? finer : best;
    }
    return best;
  }

  /** Returns a length that follows the size of the partition's cells, and changes gradually. */
  private double cellSize(double x, double shortest) {
    double size = Double.POSITIVE_INFINITY;
    for (int k = 1; k < breaks.length; k++) {
      double distance = x - (breaks[k - 1] + breaks[k]) / 2;
      size =
          Math.min(
              size, Math.hypot(Math.max(shortest, breaks[k] - breaks[k - 1]), GRADING * distance));
    }
    return size;
  }

  /** The samples reach far beyond the last Gaussian, so that they hold its whole tail. */
  private AxisFit fit(double shortest, int perCell) {
    double span = breaks[breaks.length - 1] - breaks[0];
    double[] samples =
        DoubleStream.iterate(
                mirrored ? -cellSize(0, shortest) / (2 * perCell) : breaks[0] - span,
                x -> x < breaks[0] + 2 * span,
                x -> x + cellSize(x, shortest) / (perCell * SAMPLES_PER_GAP))
            .toArray();
    List<AxisFit.Peak> shapes =
        IntStream.iterate(
                SAMPLES_PER_GAP,
                k -> k + SAMPLES_PER_GAP < samples.length,
                k -> k + SAMPLES_PER_GAP)
            .filter(k -> samples[k] > breaks[0] && samples[k] < breaks[0] + span)
            .mapToObj(
                k ->
                    new AxisFit.Peak(
                        1,
                        samples[k],
                        OVERLAP
                            * (samples[k + SAMPLES_PER_GAP] - samples[k - SAMPLES_PER_GAP])
                            / 2))
            .toList();
    int count = shapes.size();
    int rows = samples.length - 1;
    double[] importance =
        IntStream.range(0, rows)
            .mapToDouble(
                k -> Math.sqrt((samples[k + 1] - samples[k]) / width * density(samples[k])))
            .toArray();
    double[][] design =
        Matrices.of(
            rows + count,
            count,
            (k, l) ->
                k < rows
                    ? importance[k]
                        * (shapes.get(l).at(samples[k])
                            + (mirrored ? shapes.get(l).at(-samples[k]) : 0))
                    : k - rows == l ? DAMPING : 0);
    double[] wanted = new double[rows + count];
    Arrays.setAll(wanted, k -> k < rows ? importance[k] * (target(samples[k]) - constant) : 0);
    RealVector weights =
        new QRDecomposition(MatrixUtils.createRealMatrix(design))
            .getSolver()
            .solve(new ArrayRealVector(wanted, false));
    var sum =
        new AxisFit(
            form.axis(),
            constant,
            IntStream.range(0, count)
                .mapToObj(
                    l ->
                        new AxisFit.Peak(
                            weights.getEntry(l), shapes.get(l).centre(), shapes.get(l).width()))
                .flatMap(peak -> mirrored ? Stream.of(peak, peak.mirrored()) : Stream.of(peak))
                .toList(),
            0);
    return new AxisFit(form.axis(), constant, sum.peaks(), error(sum, samples));
  }

  /**
   * Returns the residual's integral over the envelope of the density, plus the depth of any false
   * well beyond the box.
   */
  private double error(AxisFit sum, double[] samples) {
    double error = 0;
    double well = 0;
    for (int k = 0; k + 1 < samples.length; k++) {
      double x = (samples[k] + samples[k + 1]) / 2;
      if (x > lower && x < upper) {
        error +=
            Math.abs(sum.at(x) - form.function().applyAsDouble(x))
                * density(x)
                * (samples[k + 1] - samples[k])
                / (2 * width);
      } else {
        well = Math.max(well, Math.min(constant, target(x)) - sum.at(x));
      }
    }
    return feeling * (mirrored ? 2 : 1) * error + Math.max(0, well - scales.gap() / 10);
  }

  /** Returns the potential, which beyond the box fades smoothly into the constant. */
  private double target(double x) {
    double share = margins(x) - 1;
    return share > BEYOND
        ? constant
        : constant
            + (form.function().applyAsDouble(x) - constant)
                * Erf.erfc((share - BEYOND / 2) / FADE)
                / 2;
  }

  /** Returns how far a point lies beyond the outermost site, in margins of its side. */
  private double margins(double x) {
    return Math.max(
        0, Math.max((firstSite - x) / (firstSite - lower), (x - lastSite) / (upper - lastSite)));
  }

  /** Returns an envelope of the density, which is 1 among the sites. */
  private double density(double x) {
    return Math.exp(-DECAY * Math.min(1, margins(x)));
  }
}
