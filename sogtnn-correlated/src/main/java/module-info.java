/** Explicitly correlated Gaussians. */
module org.sogtnn.correlated {
  requires org.sogtnn.core;
  requires commons.math3;
  requires static org.jspecify;

  provides org.sogtnn.spi.Ansatz with
      org.sogtnn.correlated.Correlated;
}
