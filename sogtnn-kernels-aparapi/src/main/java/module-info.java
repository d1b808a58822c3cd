/** The OpenCL back end. */
module org.sogtnn.kernels.aparapi {
  requires org.sogtnn.api;
  requires aparapi;
  requires java.logging;
  requires jdk.unsupported;
  requires static org.jspecify;

  // Aparapi reads the kernels' bytecode and fields.
  opens org.sogtnn.kernels.aparapi to
      aparapi;

  provides org.sogtnn.spi.Backend with
      org.sogtnn.kernels.aparapi.OpenClBackend;
}
