package org.sogtnn.spi;

/** Discretises one coordinate. */
public interface Quadrature extends Plugin {
  /**
   * Returns an axis for the request, mirror-symmetric with an even node count if the request is.
   */
  Axis axis(Options options, Axis.Request request);

  /**
   * Returns how many nodes that axis has. Memory is estimated from it, so a quadrature whose
   * options can ask for a huge axis should count without building one.
   */
  default int nodes(Options options, Axis.Request request) {
    return axis(options, request).grid().nodes().length;
  }
}
