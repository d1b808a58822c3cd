package org.sogtnn.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Axis.Focus;

/**
 * The coordinate u(x) = Σ_k asinh((x - X_k)/a_k) - Σ_gaps asinh((x - M)/g). A unit step in u is
 * about a_k long at each focus X_k, usually a nucleus, and grows with the distance from the
 * nearest. Far from two foci, both would supply resolution, so a term at the middle M of their gap
 * takes one share back. Its g is about 1.5 times the gap, since a sharper bend would slow
 * convergence.
 */
final class Stretch {
  /** A smooth problem has a short span in u, but is sized for at least this; found by trial. */
  private static final double LEAST_SPAN = 5;

  /** Each zero crossing of the wanted state needs this share more functions; found by trial. */
  private static final double EXTRA_PER_ZERO = 0.1;

  /** One term of u: sign · asinh((x - centre)/scale). */
  private record Bend(double centre, double scale, int sign) {}

  private final List<Bend> bends = new ArrayList<>();
  private final double lower;
  private final double upper;

  Stretch(Axis.Request request) {
    lower = request.lower();
    upper = request.upper();
    List<Focus> foci = request.foci();
    for (int k = 0; k < foci.size(); k++) {
      Focus focus = foci.get(k);
      bends.add(new Bend(focus.position(), focus.scale(), 1));
      if (k > 0) {
        Focus left = foci.get(k - 1);
        double half = (focus.position() - left.position()) / 2;
        double scale = Math.hypot(3 * half, Math.max(focus.scale(), left.scale()));
        bends.add(new Bend(left.position() + half, scale, -1));
      }
    }
  }

  double at(double x) {
    double u = 0;
    for (Bend bend : bends) {
      u += bend.sign * FastMath.asinh((x - bend.centre) / bend.scale);
    }
    return u;
  }

  double slope(double x) {
    double sum = 0;
    for (Bend bend : bends) {
      sum += bend.sign / Math.hypot(x - bend.centre, bend.scale);
    }
    return sum;
  }

  double curvature(double x) {
    double sum = 0;
    for (Bend bend : bends) {
      sum -= bend.sign * (x - bend.centre) / Math.pow(Math.hypot(x - bend.centre, bend.scale), 3);
    }
    return sum;
  }

  /** Returns u(upper) - u(lower). */
  double span() {
    return at(upper) - at(lower);
  }

  /** Returns the span that a basis should be sized for. */
  double sizingSpan() {
    return Math.max(span(), LEAST_SPAN);
  }

  /** Returns the factor by which an excited state needs more functions. */
  static double refinement(Axis.Request request) {
    return 1 + EXTRA_PER_ZERO * request.excitation();
  }

  /** Returns the share of its span that u has covered at x. */
  double share(double x) {
    return (at(x) - at(lower)) / span();
  }

  /** Returns the x at which u has covered this share of its span. */
  double position(double share) {
    if (share <= 0 || share >= 1) {
      return share <= 0 ? lower : upper;
    }
    double target = at(lower) + share * span();
    return new BrentSolver(1e-16, 1e-18, 0).solve(500, x -> at(x) - target, lower, upper);
  }

  /** Returns the ends of panels that are equally long in u. */
  double[] breaks(int panels) {
    return IntStream.rangeClosed(0, panels)
        .mapToDouble(k -> position((double) k / panels))
        .toArray();
  }
}
