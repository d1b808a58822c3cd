package org.sogtnn.kernels.cpu;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.kernel.Factoriser;

/** The option {@code lapack}: which matrices go to the native library, which loads on first use. */
final class LapackOption {
  static final Option DECLARED =
      Option.oneOf(
          "lapack",
          List.of("auto", "on", "off"),
          "factor matrices with OpenBLAS; auto does from rank 1000");

  /** Under this size, the gain does not repay loading the library and copying the matrix. */
  private static final int LEAST_SIZE = 1000;

  private final int leastSize;
  private final int threads;
  private Optional<Factoriser> library = Optional.empty();
  private Optional<String> failure = Optional.empty();

  LapackOption(Options options, int threads) {
    this.threads = threads;
    String choice = options.text(DECLARED.name());
    leastSize = choice.equals("on") ? 0 : choice.equals("off") ? Integer.MAX_VALUE : LEAST_SIZE;
    if (choice.equals("on") && factoriser(0).isEmpty()) {
      throw new InputException("Cannot use cpu:lapack=on: " + failure.orElseThrow());
    }
  }

  synchronized Optional<Factoriser> factoriser(int size) {
    if (size < leastSize) {
      return Optional.empty();
    }
    if (library.isEmpty() && failure.isEmpty()) {
      try {
        library = Optional.of(Lapack.load(threads));
      } catch (LinkageError e) {
        failure =
            Optional.of(
                "org.bytedeco:openblas, with its code for this platform, did not load ("
                    + e
                    + ").");
      }
    }
    return library;
  }

  /** Returns the warning that the library was wanted and missing, if it was. */
  synchronized Optional<String> warning() {
    return failure.map(
        cause ->
            "Large matrices were factored in Java, which is slower: "
                + cause
                + " cpu:lapack=off chooses Java without this warning.");
  }
}
