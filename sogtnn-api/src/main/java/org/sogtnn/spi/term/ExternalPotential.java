package org.sogtnn.spi.term;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.Point;

/**
 * One part of the external potentials. It keeps the symmetries of their sum, since only that sum is
 * reported: two mirrored wells keep a mirror that neither has alone.
 */
record ExternalPotential(Form.OneBody form, ExternalSymmetry symmetry) implements Term {
  @Override
  public String name() {
    return "external";
  }

  @Override
  public boolean keepsMirror(int axis) {
    return symmetry.keepsMirror(axis);
  }

  @Override
  public boolean keepsSwap(int first, int second) {
    return symmetry.keepsSwap(first, second);
  }

  @Override
  public Optional<List<Form>> nuclearDerivative(List<Point> moves) {
    return Optional.of(List.of());
  }
}
