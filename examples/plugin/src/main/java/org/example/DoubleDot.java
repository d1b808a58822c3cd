package org.example;

import java.util.List;
import java.util.Map;
import org.sogtnn.api.Point;
import org.sogtnn.spi.External;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.term.Form;

/** Two Gaussian wells on the x-axis, a model of a double quantum dot. */
public final class DoubleDot implements External {
  @Override
  public String name() {
    return "double-dot";
  }

  @Override
  public String description() {
    return "two wells -depth exp(-r^2), a distance apart";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.positive("depth", "4", "of each well, hartree"),
        Option.positive("distance", "3", "between the wells, bohr"));
  }

  @Override
  public List<Form.OneBody> potential(Options options, int dimensions) {
    double depth = options.number("depth");
    double half = options.number("distance") / 2;
    Potential well = r -> -depth * Math.exp(-r * r);
    return List.of(
        new Form.Central(well, Map.of(Point.of(-half), 1.0)),
        new Form.Central(well, Map.of(Point.of(half), 1.0)));
  }
}
