/**
 * Scans on Apache Spark. Spark itself stays on the class path, which this module is made to read.
 */
module org.sogtnn.spark {
  requires org.sogtnn.workflows;
  requires org.slf4j;
  requires static org.jspecify;

  // Spark inspects and serialises the task.
  opens org.sogtnn.spark;

  provides org.sogtnn.workflows.engine.ScanEngine with
      org.sogtnn.spark.SparkEngine;
}
