package org.sogtnn.interactions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.api.InputException;
import org.sogtnn.interactions.GaussRule.Mass;
import org.sogtnn.spi.Expansion.Gaussian;
import org.sogtnn.spi.Expansion.Gaussians;
import org.sogtnn.spi.Expansion.Purpose;
import org.sogtnn.spi.Expansion.Request;

/**
 * The series 1/r ≈ √(2/π) ln b Σ_l b^-l exp(-r² / 2b^2l) over all integers l (the paper's equation
 * 3.17 with σ = 1), made finite. The base b is the ratio of neighbouring widths.
 *
 * <p>Its relative error oscillates in ln r, a ripple of amplitude 2√2 exp(-π² / 2 ln b) (equation
 * 3.18). Over a density that spans several periods, about the square of that remains.
 */
final class BilateralSeries {
  /** Terms wider than this share of the reach are so smooth that a few can stand for all. */
  private static final double TAIL_START = 0.7;

  /** An allowance for how much larger the ripple can be once terms are damped. */
  private static final double DAMPING_GAIN = 4;

  /** A term under this share of the error allowed at the reach is dropped; many may add up. */
  private static final double NEGLIGIBLE = 1e-4;

  /** The tail's error at the reach, in tolerances: loose where little density gets that far. */
  private static final double AVERAGED_TAIL = 100;

  private static final double POINTWISE_TAIL = 0.25;

  private final Request request;
  private final double base;
  private final double rippleGain;

  /** Uses the coarsest base that meets the request. */
  BilateralSeries(Request request) {
    this(request, baseFor(request));
  }

  BilateralSeries(Request request, double base) {
    this(request, base, 1);
  }

  private BilateralSeries(Request request, double base, double rippleGain) {
    this.rippleGain = rippleGain;
    this.request = request;
    this.base = base;
  }

  /**
   * Returns the expansion of Coulomb's terms, each times a function of its width, as for the Yukawa
   * and soft Coulomb potentials. Damping leaves an error that no density averages out, so the
   * series is made accurate pointwise.
   */
  static Gaussians damped(Request request, DoubleUnaryOperator damping) {
    var pointwise =
        new Request(
            request.dimensions(),
            request.resolution(),
            request.reach(),
            request.tolerance() / DAMPING_GAIN,
            Purpose.POINTWISE);
    var series = new BilateralSeries(pointwise, baseFor(pointwise), DAMPING_GAIN);
    return series.compress(
        series
            .terms()
            .map(g -> new Gaussian(g.weight() * damping.applyAsDouble(g.width()), g.width())));
  }

  static double baseFor(Request request) {
    double tolerance = request.tolerance();
    double ripple = request.purpose() == Purpose.AVERAGED ? Math.sqrt(tolerance) : tolerance / 2;
    return Math.exp(Math.PI * Math.PI / (2 * Math.log(2 * Math.sqrt(2) / ripple)));
  }

  /** Refuses a potential that diverges as 1/r in one dimension. */
  static void requireIntegrable(Request request, String name) {
    if (request.dimensions() == 1) {
      throw new InputException(
          "'"
              + name
              + "' diverges as 1/r, whose integral is infinite in one dimension."
              + " Use the interaction soft-coulomb or erf.");
    }
  }

  /** Returns the terms of 1/r, far enough both ways that the rest is below rounding. */
  Stream<Gaussian> terms() {
    double step = Math.log(base);
    int first = (int) Math.floor(Math.log(1e-14 * request.resolution()) / step);
    int last = (int) Math.ceil(Math.log(1e16 * request.reach()) / step);
    return IntStream.rangeClosed(first, last)
        .mapToDouble(l -> Math.exp(l * step))
        .mapToObj(width -> new Gaussian(Math.sqrt(2 / Math.PI) * step / width, width));
  }

  /** Merges the narrow end into a contact term and one Gaussian, and the wide end into a few. */
  Gaussians compress(Stream<Gaussian> series) {
    double negligible = NEGLIGIBLE * request.tolerance() / request.reach();
    double tailStart = TAIL_START * request.reach();
    List<Gaussian> narrow = new ArrayList<>();
    List<Gaussian> kept = new ArrayList<>();
    List<Mass> tail = new ArrayList<>();
    for (Gaussian term : series.toList()) {
      // Wide terms are merged anyway, so keeping far smaller ones costs nothing.
      if (term.width() > tailStart && term.weight() > 1e-6 * negligible) {
        tail.add(new Mass(Math.pow(term.width(), -2), term.weight()));
      } else if (term.weight() > negligible) {
        (term.width() < request.resolution() ? narrow : kept).add(term);
      }
    }
    double contact = narrow.stream().mapToDouble(this::integral).sum();
    if (!narrow.isEmpty()) {
      Gaussian merged = merge(narrow);
      kept.add(0, merged);
      contact = narrow.size() == 1 ? 0 : Math.max(0, contact - integral(merged));
    }
    boolean averaged = request.purpose() == Purpose.AVERAGED;
    int count = 1;
    while (tailError(count) > request.tolerance() * (averaged ? AVERAGED_TAIL : POINTWISE_TAIL)) {
      count++;
    }
    for (Mass mass : GaussRule.reduce(tail, count)) {
      kept.add(new Gaussian(mass.weight(), 1 / Math.sqrt(mass.position())));
    }
    double ripple =
        rippleGain * 2 * Math.sqrt(2) * Math.exp(-Math.PI * Math.PI / (2 * Math.log(base)));
    return new Gaussians(contact, kept, averaged ? ripple * ripple : ripple + tailError(count));
  }

  /**
   * Returns the Gaussian that has the narrow terms' second and fourth moments. The contact term
   * (the paper's equation 4.2) then makes up their integral.
   */
  private Gaussian merge(List<Gaussian> narrow) {
    double second = narrow.stream().mapToDouble(g -> integral(g) * Math.pow(g.width(), 2)).sum();
    double fourth = narrow.stream().mapToDouble(g -> integral(g) * Math.pow(g.width(), 4)).sum();
    double width = Math.sqrt(fourth / second);
    return new Gaussian(second / (width * width) / integral(new Gaussian(1, width)), width);
  }

  private double integral(Gaussian term) {
    return term.weight() * Math.pow(Math.sqrt(2 * Math.PI) * term.width(), request.dimensions());
  }

  /** Returns the relative error at the reach when this many Gaussians stand for the wide ones. */
  private static double tailError(int count) {
    double x = 1 / (8 * TAIL_START * TAIL_START);
    return 4 * Math.pow(x, 2 * count) / CombinatoricsUtils.factorialDouble(2 * count);
  }
}
