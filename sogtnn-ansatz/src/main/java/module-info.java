/** The tensor neural network, with hard or soft antisymmetry. */
module org.sogtnn.ansatz {
  requires org.sogtnn.core;
  requires commons.math3;
  requires static org.jspecify;

  provides org.sogtnn.spi.Ansatz with
      org.sogtnn.ansatz.product.Hard,
      org.sogtnn.ansatz.product.Soft;
}
