package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.Set;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** The {@code soft} ansatz: plain products, pushed towards antisymmetry by λ Σ (1 + T_ij). */
public final class Soft implements Ansatz {
  @Override
  public String name() {
    return "soft";
  }

  @Override
  public String description() {
    return "tensor neural network of plain products, with an exchange penalty";
  }

  @Override
  public List<Option> options() {
    return ProductOptions.with(
        Option.positive(
            "penalty",
            Option.AUTO,
            "hartree for each pair of equal spin; auto is twice the energy's size"));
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
    // 2λ must exceed the gap to the forbidden states, which is under the size of the energy.
    double penalty = options.number("penalty", 2 * Scales.of(problem).energy());
    return new ProductModel(options, problem, operations -> Antisymmetry.soft(penalty, problem));
  }
}
