package org.sogtnn.quadrature;

import java.util.List;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Quadrature;

/** The {@code mapped} quadrature: sine waves in a coordinate that is stretched at the nuclei. */
public final class Mapped implements Quadrature {
  /** The error falls as exp(-this · functions per unit of u); found by trial. */
  private static final double DECAY = 5;

  @Override
  public String name() {
    return "mapped";
  }

  @Override
  public String description() {
    return "sine basis in a coordinate stretched at each nucleus";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.integer("functions", 4, 1000, Option.AUTO, "basis functions on each axis"));
  }

  @Override
  public Axis axis(Options options, Axis.Request request) {
    var stretch = new Stretch(request);
    return new ExactAxis(new SineBasis(stretch, functions(options, request, stretch)));
  }

  @Override
  public int nodes(Options options, Axis.Request request) {
    return SineBasis.nodesFor(functions(options, request, new Stretch(request)));
  }

  private static int functions(Options options, Axis.Request request, Stretch stretch) {
    double perUnit = -Math.log(request.tolerance()) / DECAY * Stretch.refinement(request);
    int derived = (int) Math.ceil(stretch.sizingSpan() * perUnit);
    return options.integer("functions", derived);
  }
}
