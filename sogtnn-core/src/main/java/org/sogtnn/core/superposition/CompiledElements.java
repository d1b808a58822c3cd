package org.sogtnn.core.superposition;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

/** Elements computed by a back end's kernels. */
final class CompiledElements implements Elements {
  private final Supplier<Graph> formula;
  private final Engine engine;
  private @Nullable PairKernel values;
  private @Nullable PairKernel gradient;

  CompiledElements(Supplier<Graph> formula, Engine engine) {
    this.formula = formula;
    this.engine = engine;
  }

  @Override
  public double[][] values(double[][] features, Pairs pairs) {
    if (values == null) {
      values = engine.compile(formula.get().values());
    }
    return values.run(features, pairs, new double[0][]).outputs();
  }

  @Override
  public double[][] gradient(double[][] features, Pairs pairs, double[][] weights) {
    if (gradient == null) {
      gradient = engine.compile(formula.get().gradient());
    }
    return gradient.run(features, pairs, weights).sums();
  }

  @Override
  public void close() {
    Stream.of(values, gradient).filter(Objects::nonNull).forEach(PairKernel::close);
    values = null;
    gradient = null;
  }
}
