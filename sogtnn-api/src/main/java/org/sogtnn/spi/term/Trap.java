package org.sogtnn.spi.term;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.Point;

/** The harmonic trap Σ_i Σ_a m_i ω_a² x_ia² / 2, with one frequency ω_a for each axis a. */
record Trap(List<Double> frequencies, List<Double> masses) implements Term {
  @Override
  public String name() {
    return "trap";
  }

  @Override
  public Form form() {
    return Form.Polynomial.ofPower(
            frequencies.size(), 2, axis -> 0.5 * Math.pow(frequencies.get(axis), 2))
        .weighted(masses);
  }

  @Override
  public boolean keepsMirror(int axis) {
    return true;
  }

  @Override
  public boolean keepsSwap(int first, int second) {
    return frequencies.get(first).equals(frequencies.get(second));
  }

  @Override
  public Optional<List<Form>> nuclearDerivative(List<Point> moves) {
    return Optional.of(List.of());
  }
}
