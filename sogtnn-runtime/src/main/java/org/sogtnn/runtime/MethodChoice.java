package org.sogtnn.runtime;

import org.sogtnn.api.Contract;
import org.sogtnn.api.Job;
import org.sogtnn.api.Property;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Options;

/**
 * Fills in the method and the tolerance of a job that asks for an accuracy, and the method of one
 * with other particles, a polarisability or a spectrum.
 */
final class MethodChoice {
  /** Up to here correlated Gaussians give more digits in equal time; then their N! cost wins. */
  private static final int MOST_CORRELATED = 4;

  /** The most positions that correlated Gaussians take. */
  private static final int MOST_PARTICLES = 6;

  /** The share of the accuracy that the integration error and the basis may take. */
  private static final double INTEGRATION_SHARE = 0.03;

  /** A looser tolerance than this saves little time, and its noise would blur the rank's trend. */
  private static final double LOOSEST = 1e-6;

  private static final double TIGHTEST = 1e-12;

  private MethodChoice() {}

  /** Returns the job with what it leaves open filled in. A preset decides for itself. */
  static Job completed(Job job, Registry registry) {
    boolean open =
        job.plugin(Contract.ANSATZ).isEmpty()
            && job.plugin(Contract.QUADRATURE).isEmpty()
            && job.preset().isEmpty();
    boolean needsResponse =
        job.spectrum().isPresent() || job.properties().contains(Property.POLARIZABILITY);
    if (open
        && (needsResponse || !job.system().particles().isEmpty())
        && job.system().positions() <= MOST_PARTICLES) {
      // The network has no response functions. It takes only some particles, and converges slowly
      // where they attract each other.
      return completed(job.ansatz("correlated"), registry);
    }
    if (job.accuracy().isEmpty() || job.preset().isPresent()) {
      return job;
    }
    Job chosen = job.plugin(Contract.ANSATZ).isPresent() ? job : withMethod(job, registry);
    double relative = INTEGRATION_SHARE * job.accuracy().get() / energyScale(job.system());
    return chosen.tolerance(
        job.tolerance().orElse(Math.max(TIGHTEST, Math.min(LOOSEST, relative))));
  }

  private static Job withMethod(Job job, Registry registry) {
    QuantumSystem system = job.system();
    // On a line there is no cusp, and the network converges fastest.
    if (system.dimensions() > 1
        && system.positions() <= MOST_CORRELATED
        && job.plugin(Contract.QUADRATURE).isEmpty()
        && !hasMultipoles(job, registry)) {
      return job.ansatz("correlated");
    }
    boolean isAtom =
        system.isOrdinary()
            && job.electronInteraction().isEmpty()
            && system.dimensions() == 3
            && system.nuclei().size() == 1
            && system.trap().isEmpty();
    boolean fitsSphericalCoordinates =
        job.stateSymmetry().swapped().isEmpty()
            && (job.stateSymmetry().omitsMirror(0) || !job.stateSymmetry().omitsMirror(1));
    return isAtom
            && fitsSphericalCoordinates
            && system.electrons() > MOST_CORRELATED
            && job.plugin(Contract.INTERACTION).isEmpty()
        ? job.ansatz("hard").interaction("she")
        : job.ansatz("hard");
  }

  private static boolean hasMultipoles(Job job, Registry registry) {
    var request =
        new Expansion.Request(
            job.system().dimensions(), 0.01, 10, 1e-3, Expansion.Purpose.POINTWISE);
    return job.plugin(Contract.INTERACTION)
        .flatMap(
            choice -> {
              var plugin = (Interaction) registry.find(Contract.INTERACTION, choice.name());
              return plugin.potential(Options.of(plugin, choice.options())).expand(request);
            })
        .filter(Expansion.Multipoles.class::isInstance)
        .isPresent();
  }

  /**
   * Returns the rough size of the energy: Z² for each nucleus, the trap's quanta, and the
   * particles' own hartrees.
   */
  private static double energyScale(QuantumSystem system) {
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
