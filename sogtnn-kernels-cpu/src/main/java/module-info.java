/** The default back end: Vector API kernels on all threads. */
module org.sogtnn.kernels.cpu {
  requires jdk.management;
  requires org.objectweb.asm;
  requires org.objectweb.asm.commons;
  requires org.sogtnn.api;
  requires static jdk.incubator.vector;
  requires static org.bytedeco.openblas;
  requires static org.jspecify;

  provides org.sogtnn.spi.Backend with
      org.sogtnn.kernels.cpu.CpuBackend;
}
