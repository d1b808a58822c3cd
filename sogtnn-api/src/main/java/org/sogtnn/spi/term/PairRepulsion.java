package org.sogtnn.spi.term;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.Point;

/**
 * The moving particles' interaction Σ_(i&lt;j) q_i q_j v(|r_i - r_j|), the second sum of equation
 * 2.2.
 */
record PairRepulsion(Form.Pair form) implements Term {
  @Override
  public String name() {
    return ELECTRON_ELECTRON;
  }

  @Override
  public boolean keepsMirror(int axis) {
    return true;
  }

  @Override
  public boolean keepsSwap(int first, int second) {
    return true;
  }

  @Override
  public Optional<List<Form>> nuclearDerivative(List<Point> moves) {
    return Optional.of(List.of());
  }
}
