package org.sogtnn.quadrature;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.sogtnn.spi.Axis;

/**
 * The functions √(2/π) sin(m t) √(dt/dx), m = 1..n, where t runs from 0 to π in step with the
 * stretched coordinate. A product of two, times dx, is a cosine series of degree 2n in t, which 2n
 * + 2 midpoints hold exactly.
 */
final class SineBasis implements Basis {
  /** Where and over what range the ripple's filter fades, in shares of the number of modes. */
  private static final double FADE_MIDDLE = 0.8;

  private static final double FADE_WIDTH = 0.08;

  private final Stretch stretch;
  private final int size;
  private final double start;
  private final double rate;
  private final Axis.Grid grid;

  SineBasis(Stretch stretch, int size) {
    this.stretch = stretch;
    this.size = size;
    start = stretch.at(stretch.position(0));
    rate = Math.PI / stretch.span();
    int count = nodesFor(size);
    grid = Basis.emptyGrid(count);
    for (int k = 0; k < count; k++) {
      double share = (k + 0.5) / count;
      grid.nodes()[k] = stretch.position(share);
      grid.weights()[k] = Math.PI / count / angleSlope(grid.nodes()[k]);
      grid.chart()[k] = 2 * share - 1;
      grid.measure()[k] = 2.0 / count;
      grid.roughness()[k] = (double) k / size;
      for (int j = 0; j < count; j++) {
        grid.modes()[j][k] = mode(j, Math.PI * share);
      }
    }
  }

  static int nodesFor(int functions) {
    return 2 * functions + 2;
  }

  @Override
  public Axis.Grid grid() {
    return grid;
  }

  @Override
  public double[] breaks() {
    return stretch.breaks(2 * (int) Math.ceil(Math.max(size / 4.0, stretch.span() / 2)));
  }

  @Override
  public double[] values(double x) {
    double t = angle(x);
    double scale = Math.sqrt(2 / Math.PI * angleSlope(x));
    double[] values = new double[size];
    Arrays.setAll(values, m -> scale * Math.sin((m + 1) * t));
    return values;
  }

  @Override
  public double[] slopes(double x) {
    double t = angle(x);
    double slope = angleSlope(x);
    double scale = Math.sqrt(2 / Math.PI * slope);
    double bend = rate * stretch.curvature(x) / (2 * slope);
    double[] slopes = new double[size];
    for (int m = 1; m <= size; m++) {
      slopes[m - 1] = scale * (m * slope * Math.cos(m * t) + bend * Math.sin(m * t));
    }
    return slopes;
  }

  @Override
  public double[] cardinals(double x) {
    double t = angle(x);
    double chartSlope = 2 / Math.PI * angleSlope(x);
    double[] cardinals = new double[grid.nodes().length];
    for (int j = 0; j < cardinals.length; j++) {
      double factor = chartSlope * mode(j, t);
      double[] atNodes = grid.modes()[j];
      for (int k = 0; k < cardinals.length; k++) {
        cardinals[k] += factor * atNodes[k];
      }
    }
    return cardinals;
  }

  @Override
  public Basis finer() {
    return new SineBasis(stretch, size + size / 3);
  }

  /**
   * A field has a slope at the wall, where every cosine is flat. Cutting its series off sharply
   * would leave a ripple everywhere, which falls only as a power of the number of nodes. So the
   * last modes are faded out.
   */
  @Override
  public Optional<double[][]> rippleFilter() {
    int count = grid.nodes().length;
    double[][] filter = new double[count][count];
    for (int j = 0; j < count; j++) {
      double share = Erf.erfc(((double) j / count - FADE_MIDDLE) / FADE_WIDTH) / count;
      double[] mode = grid.modes()[j];
      for (int k = 0; k < count; k++) {
        for (int l = 0; l < count; l++) {
          filter[k][l] += share * mode[k] * mode[l];
        }
      }
    }
    return Optional.of(filter);
  }

  private static double mode(int j, double t) {
    return j == 0 ? Math.sqrt(0.5) : Math.cos(j * t);
  }

  private double angle(double x) {
    return rate * (stretch.at(x) - start);
  }

  private double angleSlope(double x) {
    return rate * stretch.slope(x);
  }
}
