package org.sogtnn.spi;

/** Discretises one coordinate. */
public interface Quadrature extends Plugin {
  /**
   * Returns an axis for the request, mirror-symmetric with an even node count if the request is.
   */
  Axis axis(Options options, Axis.Request request);
}
