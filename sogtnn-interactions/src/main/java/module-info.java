/** Pair and external potentials, their expansions, and the operators on axes that those become. */
module org.sogtnn.interactions {
  requires org.sogtnn.core;
  requires commons.math3;
  requires static org.jspecify;

  provides org.sogtnn.spi.Interaction with
      org.sogtnn.interactions.SogCoulomb,
      org.sogtnn.interactions.SheCoulomb,
      org.sogtnn.interactions.Yukawa,
      org.sogtnn.interactions.SoftCoulomb,
      org.sogtnn.interactions.ErfCoulomb,
      org.sogtnn.interactions.Keldysh,
      org.sogtnn.interactions.formula.FormulaInteraction;
  provides org.sogtnn.spi.External with
      org.sogtnn.interactions.formula.FormulaExternal;
  provides org.sogtnn.spi.Expansion.Fitter with
      org.sogtnn.interactions.fit.LeastSquaresFitter;
  provides org.sogtnn.core.space.Separation.Provider with
      org.sogtnn.interactions.separation.RangeSplitting,
      org.sogtnn.interactions.separation.MultipoleExpansion;
}
