package org.sogtnn.interactions;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Potential;

/** A potential that brings its own expansion. */
record SeparablePotential(
    DoubleUnaryOperator value, Function<Expansion.Request, Expansion> expansion, boolean isCoulomb)
    implements Potential {
  @Override
  public double at(double r) {
    return value.applyAsDouble(r);
  }

  @Override
  public Optional<Expansion> expand(Expansion.Request request) {
    return Optional.of(expansion.apply(request));
  }
}
