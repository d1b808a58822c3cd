/** Pair potentials and their separable expansions. */
module org.sogtnn.interactions {
  requires org.sogtnn.api;
  requires commons.math3;
  requires static org.jspecify;

  provides org.sogtnn.spi.Interaction with
      org.sogtnn.interactions.SogCoulomb,
      org.sogtnn.interactions.SheCoulomb,
      org.sogtnn.interactions.Yukawa,
      org.sogtnn.interactions.SoftCoulomb,
      org.sogtnn.interactions.ErfCoulomb;
}
