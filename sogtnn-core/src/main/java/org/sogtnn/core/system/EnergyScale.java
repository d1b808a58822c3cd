package org.sogtnn.core.system;

import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;

/**
 * The size of a system's energy, as far as it follows from the system alone, without its plugins.
 */
public final class EnergyScale {
  private EnergyScale() {}

  /**
   * Returns the rough size of the energy: Z² for each nucleus, the trap's frequencies, and for
   * other particles their mass, which is the unit of their binding energy.
   */
  public static double of(QuantumSystem system) {
    return system.nuclei().stream().mapToDouble(nucleus -> Math.pow(nucleus.charge(), 2)).sum()
        + system.particles().stream()
            .mapToDouble(
                kind -> kind.count() * Math.min(kind.mass(), lightestPartner(system, kind)))
            .sum()
        + system.positions() * (system.externals().isEmpty() ? 0 : 1)
        + system.positions() * system.trap().stream().mapToDouble(Double::doubleValue).sum();
  }

  /**
   * Returns the least mass among the particles of the other sign; infinity beside fixed nuclei
   * alone.
   */
  private static double lightestPartner(QuantumSystem system, Species kind) {
    return system.particles().stream()
        .filter(other -> other.charge() * kind.charge() < 0)
        .mapToDouble(Species::mass)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
