package org.sogtnn.runtime;

import jakarta.inject.Inject;
import org.sogtnn.spi.Model;

/** The heap that a job needs at any rank: its ansatz's, and its optimiser's vectors. */
record Memory(Model model, Minimiser minimiser) {
  @Inject
  Memory {}

  long bytes(int rank) {
    double vectors = minimiser.plugin().vectors(minimiser.options());
    return (long) (model.memoryBytes(rank) + vectors * Double.BYTES * model.parameters(rank));
  }

  boolean fits(int rank) {
    return bytes(rank) <= Runtime.getRuntime().maxMemory();
  }
}
