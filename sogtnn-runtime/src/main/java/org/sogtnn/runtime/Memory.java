package org.sogtnn.runtime;

import org.sogtnn.api.Contract;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Optimizer;

/** The heap that a job needs at any rank: its ansatz's, and its optimiser's vectors. */
record Memory(Model model, Settings settings) {
  long bytes(int rank) {
    Settings.Chosen<Optimizer> optimizer = settings.get(Contract.OPTIMIZER, Optimizer.class);
    double vectors = optimizer.plugin().vectors(optimizer.options());
    return (long) (model.memoryBytes(rank) + vectors * Double.BYTES * model.parameters(rank));
  }

  boolean fits(int rank) {
    return bytes(rank) <= Runtime.getRuntime().maxMemory();
  }
}
