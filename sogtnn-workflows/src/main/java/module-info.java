/** What is built from solves: reading systems, files of results, scans and geometry searches. */
@SuppressWarnings("module") // The two modules that it names are built after it.
module org.sogtnn.workflows {
  requires transitive org.sogtnn.api;
  requires com.fasterxml.jackson.databind;
  requires commons.math3;
  requires org.slf4j;
  requires static org.jspecify;

  exports org.sogtnn.workflows.geometry;
  exports org.sogtnn.workflows.input;
  exports org.sogtnn.workflows.results;
  exports org.sogtnn.workflows.scan;
  exports org.sogtnn.workflows.engine to
      org.sogtnn.cli,
      org.sogtnn.spark;
  exports org.sogtnn.workflows.internal to
      org.sogtnn.cli;

  uses org.sogtnn.workflows.engine.ScanEngine;
}
