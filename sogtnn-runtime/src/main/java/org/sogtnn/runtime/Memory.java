package org.sogtnn.runtime;

import jakarta.inject.Inject;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Optimizer;

/** The heap that a job needs at any rank: its ansatz's, and its optimiser's vectors. */
record Memory(Model model, Settings settings) {
  @Inject
  Memory {}

  long bytes(int rank) {
    var optimizer = settings.get(Optimizer.class);
    double vectors = optimizer.plugin().vectors(optimizer.options());
    return (long) (model.memoryBytes(rank) + vectors * Double.BYTES * model.parameters(rank));
  }

  /** Returns the highest rank in a range that the heap can hold, or else the lowest. */
  int highestRank(int least, int most) {
    int middle = (least + most + 1) / 2;
    return least >= most
        ? least
        : fits(middle) ? highestRank(middle, most) : highestRank(least, middle - 1);
  }

  boolean fits(int rank) {
    return bytes(rank) <= Runtime.getRuntime().maxMemory();
  }
}
