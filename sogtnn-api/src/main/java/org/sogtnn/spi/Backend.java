package org.sogtnn.spi;

import org.sogtnn.spi.kernel.Engine;

/** Runs the dense kernels that dominate a step. */
public interface Backend extends Plugin {
  /**
   * Returns the kernels for one run.
   *
   * @throws org.sogtnn.api.InputException with the reason, if there is no usable device
   */
  Engine open(Options options, Workers workers);
}
