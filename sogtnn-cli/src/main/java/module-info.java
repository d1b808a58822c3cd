/** Commands, progress and reports. */
module org.sogtnn.cli {
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires com.fasterxml.jackson.databind;
  requires info.picocli;
  requires java.management;
  requires org.slf4j;
  requires org.sogtnn.workflows;
  requires static org.jspecify;

  opens org.sogtnn.cli to
      info.picocli;
  opens org.sogtnn.cli.output to
      com.fasterxml.jackson.databind;

  provides ch.qos.logback.classic.spi.Configurator with
      org.sogtnn.cli.output.LogFormat;
}
