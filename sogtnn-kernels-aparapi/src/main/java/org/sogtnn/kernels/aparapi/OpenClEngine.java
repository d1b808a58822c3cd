package org.sogtnn.kernels.aparapi;

import com.aparapi.device.Device;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.internal.opencl.OpenCLLoader;
import com.aparapi.internal.opencl.OpenCLPlatform;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** One OpenCL device. Pair programs run on it; the small products between them run on the host. */
record OpenClEngine(OpenCLDevice target, int megabytes) implements Engine {
  /** Aparapi's native side is not safe for two threads, so all calls into it hold this. */
  static final Object NATIVE = new Object();

  static Engine open(String choice, int megabytes) {
    List<OpenCLDevice> devices = devices();
    if (devices.isEmpty()) {
      throw new InputException(
          "No OpenCL device is usable: the loader (libOpenCL) or a driver is missing. Install one, such as pocl-opencl-icd, or use the back end cpu.");
    }
    if (choice.equals("list") || Integer.parseInt(choice) >= devices.size()) {
      throw new InputException(
          "Choose an OpenCL device: "
              + IntStream.range(0, devices.size())
                  .mapToObj(k -> "opencl:device=" + k + " is " + describe(devices.get(k)))
                  .collect(Collectors.joining("; "))
              + ".");
    }
    var engine = new OpenClEngine(devices.get(Integer.parseInt(choice)), megabytes);
    engine.probe();
    return engine;
  }

  /** Lists GPUs first. */
  private static List<OpenCLDevice> devices() {
    synchronized (NATIVE) {
      try {
        return !OpenCLLoader.isOpenCLAvailable()
            ? List.of()
            : OpenCLPlatform.getUncachedOpenCLPlatforms().stream()
                .flatMap(platform -> platform.getOpenCLDevices().stream())
                .sorted(Comparator.comparing(device -> device.getType() != Device.TYPE.GPU))
                .toList();
      } catch (LinkageError e) {
        throw new InputException(
            "OpenCL cannot be loaded: " + e + ". Install a driver, or use the back end cpu.", e);
      }
    }
  }

  /** Runs the smallest program, so that a device without doubles is refused before any work. */
  private void probe() {
    var program = new PairProgram(1, 1, List.of(new Instruction.Output(0, 0)));
    try (PairKernel kernel = compile(program)) {
      kernel.run(new double[1][1], new PairKernel.Pairs(new int[1], new int[1]), new double[0][]);
    } catch (IllegalStateException e) {
      throw new InputException(
          e.getMessage()
              + " It may lack double precision. Choose another device, or the back end cpu.",
          e);
    }
  }

  private static String describe(OpenCLDevice device) {
    return device.getName().strip()
        + " ("
        + device.getType()
        + ", "
        + device.getOpenCLPlatform().getName().strip()
        + ")";
  }

  @Override
  public String device() {
    return describe(target);
  }

  @Override
  public PairKernel compile(PairProgram program) {
    return new DeviceKernel(program, this);
  }

  @Override
  public double[][] multiply(double[][] left, double[][] right) {
    return Engine.plainProduct(left, right);
  }
}
