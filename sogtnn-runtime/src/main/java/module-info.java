/** Finds plugins, wires a run, drives it and checkpoints it. */
module org.sogtnn.runtime {
  requires org.sogtnn.core;
  requires com.google.guice;
  requires com.google.common;
  requires jakarta.inject;
  requires commons.math3;
  requires org.slf4j;
  requires static org.jspecify;

  uses org.sogtnn.spi.Ansatz;
  uses org.sogtnn.spi.Backend;
  uses org.sogtnn.spi.Expansion.Fitter;
  uses org.sogtnn.spi.External;
  uses org.sogtnn.spi.Interaction;
  uses org.sogtnn.spi.Optimizer;
  uses org.sogtnn.spi.Quadrature;

  provides org.sogtnn.api.Solver with
      org.sogtnn.runtime.PluginSolver;
}
