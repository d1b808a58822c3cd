package org.sogtnn.quadrature;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Quadrature;

/** The {@code gauss-legendre} quadrature: the paper's composite rule, with the basis it implies. */
public final class GaussLegendre implements Quadrature {
  /** On panels one unit of u long, the error falls as exp(-this · degree); found by trial. */
  private static final double DECAY = 3.2;

  private static final List<String> SECTION_OPTIONS = List.of("ratios", "panels", "orders");

  @Override
  public String name() {
    return "gauss-legendre";
  }

  @Override
  public String description() {
    return "composite Gauss-Legendre rule over continuous piecewise polynomials";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.positive("ratios", Option.AUTO, "relative lengths of the axis's sections")
            .repeated(),
        Option.integer("panels", 1, 200, Option.AUTO, "equal panels in each section").repeated(),
        Option.integer(
                "orders",
                3,
                19,
                Option.AUTO,
                "nodes on each panel of a section; 2q + 1 carry degree q")
            .repeated());
  }

  @Override
  public Axis axis(Options options, Axis.Request request) {
    boolean derived = SECTION_OPTIONS.stream().allMatch(options::isAuto);
    return new ExactAxis(derived ? graded(request) : sectioned(options, request));
  }

  @Override
  public int nodes(Options options, Axis.Request request) {
    if (SECTION_OPTIONS.stream().anyMatch(options::isAuto)) {
      return Quadrature.super.nodes(options, request);
    }
    requireSections(options);
    return (int) MathArrays.linearCombination(options.numbers("panels"), options.numbers("orders"));
  }

  /** Panels of equal length in the stretched coordinate, of a degree that meets the tolerance. */
  private static Basis graded(Axis.Request request) {
    var stretch = new Stretch(request);
    int degree = Math.max(2, (int) Math.round(-Math.log(request.tolerance()) / DECAY));
    double span = stretch.sizingSpan() * Stretch.refinement(request);
    int[] orders = new int[2 * (int) Math.ceil(span / 2)];
    Arrays.fill(orders, 2 * degree + 1);
    return new PanelBasis(stretch.breaks(orders.length), orders, x -> 2 * stretch.share(x) - 1);
  }

  private static void requireSections(Options options) {
    if (SECTION_OPTIONS.stream().anyMatch(options::isAuto)
        || SECTION_OPTIONS.stream().map(key -> options.numbers(key).length).distinct().count()
            > 1) {
      throw new InputException(
          "gauss-legendre needs ratios, panels and orders together, with one entry each for"
              + " every section, such as ratios=2/1/2,panels=10/30/10,orders=8/6/8.");
    }
    if (Arrays.stream(options.numbers("panels")).sum() < 2) {
      throw new InputException("gauss-legendre needs at least two panels.");
    }
  }

  private static Basis sectioned(Options options, Axis.Request request) {
    requireSections(options);
    double[] ratios = options.numbers("ratios");
    double[] panels = options.numbers("panels");
    double[] orders = options.numbers("orders");
    double unit = (request.upper() - request.lower()) / Arrays.stream(ratios).sum();
    int count = (int) Arrays.stream(panels).sum();

    double[] breaks = new double[count + 1];
    int[] panelOrders = new int[count];
    breaks[0] = request.lower();
    for (int section = 0, panel = 0; section < ratios.length; section++) {
      for (int i = 0; i < panels[section]; i++, panel++) {
        breaks[panel + 1] = breaks[panel] + unit * ratios[section] / panels[section];
        panelOrders[panel] = (int) orders[section];
      }
    }
    breaks[count] = request.upper();
    return new PanelBasis(
        breaks,
        panelOrders,
        x -> 2 * (x - request.lower()) / (request.upper() - request.lower()) - 1);
  }
}
