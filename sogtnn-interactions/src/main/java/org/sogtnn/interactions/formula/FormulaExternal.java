package org.sogtnn.interactions.formula;

import java.util.List;
import org.sogtnn.spi.External;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.term.Form;

/** An external potential that the user writes as a formula in x, y, z and r. */
public final class FormulaExternal implements External {
  @Override
  public String name() {
    return "formula";
  }

  @Override
  public String description() {
    return "your own V(x, y, z), as a sum of radial and one-axis functions";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.text(
            "v",
            "formula in x, y, z and r",
            Option.REQUIRED,
            "potential energy of a particle, in hartree"));
  }

  @Override
  public List<Form.OneBody> potential(Options options, int dimensions) {
    String text = options.text("v");
    Node formula = new Parser(text, Node.VARIABLES.substring(0, dimensions) + "r").parse();
    return new Summands(text, dimensions).of(formula);
  }
}
