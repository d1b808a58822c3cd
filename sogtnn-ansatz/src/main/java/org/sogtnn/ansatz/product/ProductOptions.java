package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** The options that the ansätze {@code hard} and {@code soft} share. */
final class ProductOptions {
  /** The options that choose the form of the wavefunction, and leave the axes' basis as it is. */
  static final Set<String> OF_FORM = Set.of("factors", "cusp");

  private ProductOptions() {}

  static List<Option> with(Option... own) {
    return Stream.concat(Stream.of(own), SHARED.stream()).toList();
  }

  private static final List<Option> SHARED =
      List.of(
          Option.number(
              "box", 0.01, 1e5, Option.AUTO, "bohr from the outermost nuclei to the wall"),
          Option.oneOf(
              "factors",
              List.of("auto", "linear", "network"),
              "train the factors' coefficients directly, or through two hidden layers"),
          Option.integer("width", 2, 2000, Option.AUTO, "neurons in each of the two hidden layers"),
          Option.oneOf(
              "growth", List.of("staged", "none"), "reach the rank in stages, or start there"),
          Option.oneOf(
              "kernels",
              List.of("split", "direct"),
              "train with range-split, truncated kernels, or whole ones"));

  /**
   * Returns whether to leave out the hidden layers. They gain nothing under a preconditioner, but
   * an optimiser without one needs their smooth start.
   */
  static boolean areLinear(Options options, Problem problem) {
    if (options.isAuto("factors")) {
      return problem.goal().preconditioned() && options.isAuto("width");
    }
    boolean linear = options.text("factors").equals("linear");
    if (linear && !options.isAuto("width")) {
      throw new InputException(
          "Linear factors have no hidden layers, so they take no width. Use width=auto or factors=network.");
    }
    return linear;
  }

  static boolean sameForm(Options first, Options second) {
    return OF_FORM.stream()
        .allMatch(name -> Objects.equals(first.asMap().get(name), second.asMap().get(name)));
  }
}
