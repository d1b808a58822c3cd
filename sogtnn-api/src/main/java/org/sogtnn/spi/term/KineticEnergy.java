package org.sogtnn.spi.term;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/**
 * The kinetic energy -½ Σ_i ∇_i²/m_i, the first sum of the paper's equation 2.2. Removing a free
 * system's centre of mass turns the last particle's part into -(Σ_i ∇_i)²/2M.
 */
record KineticEnergy(QuantumSystem system) implements Term {
  @Override
  public String name() {
    return KINETIC;
  }

  @Override
  public Form form() {
    List<Double> inverse = Hamiltonian.weights(system, kind -> 1 / kind.mass());
    int count = system.positions();
    return system.isFree()
        ? new Form.Kinetic(inverse.subList(0, count), inverse.get(count))
        : new Form.Kinetic(inverse, 0);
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
