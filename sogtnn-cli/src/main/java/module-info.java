/** Commands, file formats, progress and reports. */
module org.sogtnn.cli {
  requires transitive org.sogtnn.api;
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires com.fasterxml.jackson.databind;
  requires ddogleg;
  requires info.picocli;
  requires org.slf4j;
  requires static org.jspecify;

  exports org.sogtnn.cli.engine;

  opens org.sogtnn.cli to
      info.picocli;
  opens org.sogtnn.cli.output to
      com.fasterxml.jackson.databind;

  uses org.sogtnn.cli.engine.ScanEngine;

  provides ch.qos.logback.classic.spi.Configurator with
      org.sogtnn.cli.output.LogFormat;
}
