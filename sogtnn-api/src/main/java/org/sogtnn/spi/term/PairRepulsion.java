package org.sogtnn.spi.term;

import org.sogtnn.spi.Potential;

/** The electrons' repulsion Σ_(i&lt;j) v(|r_i - r_j|), the second sum of equation 2.2. */
record PairRepulsion(Potential potential) implements Term {
  @Override
  public String name() {
    return ELECTRON_ELECTRON;
  }

  @Override
  public Form form() {
    return new Form.Pair(potential);
  }

  @Override
  public boolean keepsMirror(int axis) {
    return true;
  }

  @Override
  public boolean keepsSwap(int first, int second) {
    return true;
  }
}
