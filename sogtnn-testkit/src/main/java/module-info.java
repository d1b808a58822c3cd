/** Contract tests that a plugin author inherits. */
module org.sogtnn.testkit {
  requires transitive org.sogtnn.api;
  requires transitive org.junit.jupiter.api;
  requires static org.jspecify;

  exports org.sogtnn.testkit;

  opens org.sogtnn.testkit;

  uses org.sogtnn.spi.Backend;
  uses org.sogtnn.spi.Interaction;
  uses org.sogtnn.spi.Quadrature;
}
