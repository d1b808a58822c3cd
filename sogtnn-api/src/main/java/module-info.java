/** The entry point, the problem and result types, and the contracts that plugins implement. */
module org.sogtnn.api {
  requires static org.jspecify;

  exports org.sogtnn.api;
  exports org.sogtnn.spi;
  exports org.sogtnn.spi.kernel;
  exports org.sogtnn.spi.term;

  uses org.sogtnn.api.Solver;
}
