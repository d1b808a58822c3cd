package org.sogtnn.kernels.aparapi;

import java.util.List;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;

/** The {@code opencl} back end. No OpenCL library is loaded until it is opened. */
public final class OpenClBackend implements Backend {
  @Override
  public String name() {
    return "opencl";
  }

  @Override
  public String description() {
    return "Aparapi kernels in doubles; --backend opencl:device=list names the devices";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "device",
            "index from 0, or list",
            text -> text.matches("\\d{1,3}|list"),
            "0",
            "which OpenCL device"),
        Option.integer(
            "memory", 1, 8192, "256", "MB of device memory for each kernel's registers"));
  }

  @Override
  public Engine open(Options options, Workers workers) {
    return OpenClEngine.open(options.text("device"), options.integer("memory"));
  }
}
