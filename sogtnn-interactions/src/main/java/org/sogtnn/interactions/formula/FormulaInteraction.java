package org.sogtnn.interactions.formula;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/** A pair potential that the user writes as a formula in r. */
public final class FormulaInteraction implements Interaction {
  /** A formula in r alone. */
  record Radial(DoubleUnaryOperator profile) implements Potential {
    @Override
    public double at(double r) {
      return profile.applyAsDouble(r);
    }

    @Override
    public boolean isArbitrary() {
      return true;
    }
  }

  @Override
  public String name() {
    return "formula";
  }

  @Override
  public String description() {
    return "your own v(r), such as 1/(1+r)";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.text(
            "v", "formula in r", Option.REQUIRED, "hartree between two unit charges r bohr apart"));
  }

  @Override
  public Potential potential(Options options) {
    Node formula = new Parser(options.text("v"), "r").parse();
    return new Radial(r -> formula.at(new double[] {0, 0, 0, r}));
  }
}
