package org.sogtnn.ansatz.product;

import java.util.List;
import org.sogtnn.spi.Option;

/** The options that the ansätze {@code hard} and {@code soft} share. */
final class ProductOptions {
  private ProductOptions() {}

  static List<Option> with(Option own) {
    return List.of(
        own,
        Option.number("box", 0.01, 1e5, Option.AUTO, "bohr from the outermost nuclei to the wall"),
        Option.integer("width", 2, 2000, Option.AUTO, "neurons in each of the two hidden layers"),
        Option.oneOf(
            "growth", List.of("staged", "none"), "reach the rank in stages, or start there"),
        Option.oneOf(
            "kernels",
            List.of("split", "direct"),
            "train with range-split, truncated kernels, or whole ones"));
  }
}
