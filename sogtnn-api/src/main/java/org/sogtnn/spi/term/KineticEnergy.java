package org.sogtnn.spi.term;

/** The kinetic energy -½ Σ_i ∇_i², the first sum of the paper's equation 2.2. */
record KineticEnergy() implements Term {
  @Override
  public String name() {
    return KINETIC;
  }

  @Override
  public Form form() {
    return new Form.Kinetic();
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
