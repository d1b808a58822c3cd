package org.sogtnn.core.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.Axis;

/**
 * The polar and azimuthal axes, as far as angular momentum {@code highest}.
 *
 * <p>The polar coordinate is the latitude π/2 - θ and the azimuth runs from -π to π, so that the
 * mirrors along z and y reverse them. An orbital of order m has a polar factor in the span of the
 * P_l^m and an azimuthal one in that of cos mφ and sin mφ. That makes it periodic and regular at
 * the poles, without which its kinetic energy would be infinite.
 */
public final class Angles {
  private final int highest;
  private final AxisBasis polar;
  private final AxisBasis azimuth;
  private final List<double[][]> polarSpans;
  private final List<double[][]> azimuthSpans;

  Angles(int highest) {
    this.highest = highest;
    polar = polarBasis(highest);
    azimuth = azimuthBasis(highest);
    polarSpans =
        IntStream.rangeClosed(0, highest)
            .mapToObj(
                m ->
                    IntStream.rangeClosed(m, highest)
                        .mapToObj(l -> polar.fit(x -> legendre(l, m, x)))
                        .toArray(double[][]::new))
            .toList();
    azimuthSpans =
        IntStream.rangeClosed(0, highest)
            .mapToObj(
                m ->
                    IntStream.range(0, m == 0 ? 1 : 2)
                        .mapToObj(k -> wave(m, k * Math.PI / 2))
                        .toArray(double[][]::new))
            .toList();
  }

  /** Returns the highest angular momentum of an orbital. */
  public int highest() {
    return highest;
  }

  /** Returns the basis in the latitude. */
  public AxisBasis polar() {
    return polar;
  }

  /** Returns the basis in the azimuth. */
  public AxisBasis azimuth() {
    return azimuth;
  }

  /** Returns the polar factor of one spherical harmonic. */
  double[] harmonic(int l, int m) {
    return polarSpans.get(m)[l - m];
  }

  /** Returns the azimuthal factor cos(mφ - phase). */
  double[] wave(int m, double phase) {
    return azimuth.fit(x -> m == 0 ? 1 : Math.cos(m * x - phase));
  }

  /** Returns the part of a polar or azimuthal factor that an orbital of order m may have. */
  double[] confine(boolean isPolar, int m, double[] factor) {
    double[][] span = (isPolar ? polarSpans : azimuthSpans).get(m);
    return Matrices.combine(
        Arrays.stream(span).mapToDouble(f -> Matrices.dot(f, factor)).toArray(), span);
  }

  /** Returns √((l - m)! / (l + m)!) P_l^m(cos θ), without the Condon-Shortley sign. */
  public static double legendre(int l, int m, double latitude) {
    double value = 1;
    for (int k = 1; k <= m; k++) {
      value *= Math.cos(latitude) * Math.sqrt((2 * k - 1) / (2.0 * k));
    }
    double before = 0;
    for (int k = m + 1; k <= l; k++) {
      double next =
          ((2 * k - 1) * Math.sin(latitude) * value
                  - Math.sqrt((k - 1.0) * (k - 1) - m * m) * before)
              / Math.sqrt((double) k * k - m * m);
      before = value;
      value = next;
    }
    return value;
  }

  /** Trigonometric polynomials in the latitude, on enough Gauss nodes for four of them at once. */
  private static AxisBasis polarBasis(int highest) {
    GaussIntegrator rule =
        new GaussIntegratorFactory().legendre(4 * highest + 16, -Math.PI / 2, Math.PI / 2);
    double[] nodes =
        IntStream.range(0, rule.getNumberOfPoints()).mapToDouble(rule::getPoint).toArray();
    double[] weights =
        IntStream.range(0, nodes.length)
            .mapToDouble(k -> rule.getWeight(k) * Math.cos(nodes[k]))
            .toArray();
    int size = 2 * highest + 1;
    double[][] raw =
        Matrices.of(
            nodes.length, size, (k, j) -> Math.sqrt(weights[k]) * waves(highest, nodes[k], 0)[j]);
    RealMatrix triangle =
        new QRDecomposition(MatrixUtils.createRealMatrix(raw))
            .getR()
            .getSubMatrix(0, size - 1, 0, size - 1);
    double[][] orthonormal = MatrixUtils.inverse(triangle).getData();
    AxisBasis polar =
        basisOn(
            nodes,
            weights,
            Math.PI / 2,
            (x, derivative) -> Matrices.combine(waves(highest, x, derivative), orthonormal));
    return polar.withMultiplier(polar.row(x -> Math.pow(Math.cos(x), -2)));
  }

  private static AxisBasis azimuthBasis(int highest) {
    int count = 4 * highest + 2;
    double[] nodes =
        IntStream.range(0, count).mapToDouble(k -> Math.PI * ((2.0 * k + 1) / count - 1)).toArray();
    double[] weights = DoubleStream.generate(() -> 2 * Math.PI / count).limit(count).toArray();
    return basisOn(nodes, weights, Math.PI, (x, derivative) -> waves(highest, x, derivative));
  }

  private static AxisBasis basisOn(
      double[] nodes, double[] weights, double half, BiFunction<Double, Integer, double[]> basis) {
    double[][] slopes = new double[nodes.length][];
    Arrays.setAll(
        slopes, k -> MathArrays.scale(Math.sqrt(weights[k] / 2), basis.apply(nodes[k], 1)));
    var grid =
        new Axis.Grid(
            nodes,
            weights,
            MathArrays.scale(1 / half, nodes),
            weights,
            new double[0][],
            new double[0]);
    return AxisBasis.of(
        grid, x -> basis.apply(x, 0), Matrices.multiply(Matrices.transpose(slopes), slopes));
  }

  /** Returns 1, cos x, sin x, cos 2x and so on, orthonormal on the circle, or their slopes. */
  private static double[] waves(int highest, double x, int derivative) {
    double[] values = new double[2 * highest + 1];
    values[0] = derivative == 0 ? Math.sqrt(0.5 / Math.PI) : 0;
    for (int m = 1; m <= highest; m++) {
      double scale = Math.pow(m, derivative) / Math.sqrt(Math.PI);
      values[2 * m - 1] = scale * Math.cos(m * x + derivative * Math.PI / 2);
      values[2 * m] = scale * Math.sin(m * x + derivative * Math.PI / 2);
    }
    return values;
  }
}
