/** Axes: finite bases and their exact integrals. */
module org.sogtnn.quadrature {
  requires org.sogtnn.api;
  requires commons.math3;
  requires static org.jspecify;

  provides org.sogtnn.spi.Quadrature with
      org.sogtnn.quadrature.Mapped,
      org.sogtnn.quadrature.GaussLegendre;
}
