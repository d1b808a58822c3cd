package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.Set;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** The {@code hard} ansatz: each term is a Slater determinant for each spin. */
public final class Hard implements Ansatz {
  @Override
  public String name() {
    return "hard";
  }

  @Override
  public String description() {
    return "tensor neural network in Slater determinants";
  }

  @Override
  public List<Option> options() {
    return ProductOptions.with(
        Option.oneOf(
            "spin",
            List.of("auto", "full", "flip", "none"),
            "projection on total spin: exact, by the spin flip, or none"),
        CuspOption.DECLARED);
  }

  @Override
  public boolean takesAnyHamiltonian() {
    return true;
  }

  @Override
  public Set<String> optionsThatKeepTheBasis() {
    return ProductOptions.OF_FORM;
  }

  @Override
  public Model model(Options options, Problem problem) {
    return new ProductModel(
        options,
        problem,
        operations -> Antisymmetry.hard(options.text("spin"), problem, operations));
  }
}
