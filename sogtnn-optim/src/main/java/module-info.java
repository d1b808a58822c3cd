/** Minimisers. */
module org.sogtnn.optim {
  requires org.sogtnn.api;
  requires static org.jspecify;

  provides org.sogtnn.spi.Optimizer with
      org.sogtnn.optim.Lbfgs,
      org.sogtnn.optim.Adam;
}
