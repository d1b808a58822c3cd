package org.sogtnn.spi.term;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Potential;

/** The nuclei's attraction Σ_i Σ_k q_i Z_k v(|r_i - R_k|), as in the paper's equation 2.2. */
record NuclearAttraction(QuantumSystem system, Potential potential) implements Term {
  /** Points this many bohr apart are one. The runtime has made near symmetries exact by then. */
  private static final double SAME_POINT = 1e-8;

  @Override
  public String name() {
    return ELECTRON_NUCLEAR;
  }

  @Override
  public Form.Central form() {
    Map<Point, Double> strengths = new LinkedHashMap<>();
    system
        .nuclei()
        .forEach(nucleus -> strengths.put(nucleus.position(), (double) -nucleus.charge()));
    return new Form.Central(
        potential, strengths, Hamiltonian.weights(system, kind -> -kind.charge()));
  }

  @Override
  public boolean keepsMirror(int axis) {
    return keeps((point, a) -> a == axis ? -point.get(a) : point.get(a));
  }

  @Override
  public boolean keepsSwap(int first, int second) {
    return keeps((point, a) -> point.get(a == first ? second : a == second ? first : a));
  }

  @Override
  public Optional<List<Form>> nuclearDerivative(List<Point> moves) {
    return Optional.of(List.of(new Form.CentralSlope(form(), moves)));
  }

  /**
   * Returns whether a map, given as an image's coordinate on each axis, only trades like nuclei.
   */
  private boolean keeps(ToDoubleBiFunction<Point, Integer> map) {
    List<Nucleus> nuclei = system.nuclei();
    for (Nucleus nucleus : nuclei) {
      Point image =
          Point.of(
              IntStream.range(0, 3)
                  .mapToDouble(a -> map.applyAsDouble(nucleus.position(), a))
                  .toArray());
      if (nuclei.stream()
          .filter(other -> other.charge() == nucleus.charge())
          .noneMatch(other -> other.position().minus(image).length() < SAME_POINT)) {
        return false;
      }
    }
    return true;
  }
}
