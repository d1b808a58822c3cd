package org.sogtnn.runtime;

import jakarta.inject.Inject;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Options;

/** The job's optimiser, with its options. */
record Minimiser(Optimizer plugin, Options options) {
  @Inject
  Minimiser(Settings settings) {
    this(settings.get(Optimizer.class).plugin(), settings.get(Optimizer.class).options());
  }
}
