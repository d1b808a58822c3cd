package org.sogtnn.kernels.aparapi;

import com.aparapi.device.Device;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.internal.opencl.OpenCLLoader;
import com.aparapi.internal.opencl.OpenCLPlatform;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.MatrixView;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * One OpenCL device. Pair programs and the products of convolutions run on it. The small products
 * between them run on the host.
 *
 * @param megabytes the memory that the user grants to each kernel's registers
 * @param bufferBytes the size that no single buffer may pass
 * @param traffic the bytes that kernels have sent and fetched
 */
record OpenClEngine(
    OpenCLDevice target,
    int megabytes,
    long bufferBytes,
    AtomicLong traffic,
    ProductKernel products)
    implements Engine {
  /** Aparapi keeps a buffer's size in bytes in an int. */
  static final long LARGEST_BUFFER = 2047L << 20;

  /** A product of fewer multiplications is done on the host before a kernel could start. */
  private static final long SMALLEST_LAUNCH = 50_000;

  /** Aparapi's native side is not safe for two threads, so all calls into it hold this. */
  static final Object NATIVE = new Object();

  OpenClEngine {
    // A shared buffer aliases a Java array, which the collector may move while the device has it.
    target.setSharedMemory(false);
    bufferBytes = Math.min(bufferBytes, LARGEST_BUFFER);
  }

  OpenClEngine(OpenCLDevice target, int megabytes, long bufferBytes) {
    this(target, megabytes, bufferBytes, new AtomicLong(), new ProductKernel());
  }

  static OpenClEngine open(String choice, int megabytes) {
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
    OpenCLDevice device = devices.get(Integer.parseInt(choice));
    var engine = new OpenClEngine(device, megabytes, device.getMaxMemAllocSize());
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

  /** Runs the smallest program, so that a device that cannot serve is refused before any work. */
  private void probe() {
    var program = new PairProgram(1, 1, List.of(new Instruction.Output(0, 0)));
    try (PairKernel kernel = compile(program)) {
      kernel.run(new double[1][1], new PairKernel.Pairs(new int[1], new int[1]), new double[0][]);
    } catch (IllegalStateException e) {
      throw unfit(target, e);
    }
  }

  /** Aparapi reads a device's extensions only as it compiles, and names a lack of doubles FP64. */
  static InputException unfit(OpenCLDevice device, Exception fault) {
    String reason =
        String.valueOf(Objects.requireNonNullElse(fault.getCause(), fault).getMessage());
    return new InputException(
        "The OpenCL device "
            + describe(device)
            + (reason.contains("FP64")
                ? " has no double precision (cl_khr_fp64), which the solver needs."
                : " cannot run the kernel (" + reason + ").")
            + " Choose another device, or the back end cpu.",
        fault);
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
  public long bytesMoved() {
    return traffic.get();
  }

  @Override
  public PairKernel compile(PairProgram program) {
    return new DeviceKernel(program, this);
  }

  @Override
  public double[][] multiply(double[][] left, double[][] right) {
    return Engine.plainProduct(left, right);
  }

  /** A product that does not fit the device's buffers is halved along its longest side. */
  @Override
  public void multiply(MatrixView left, MatrixView right, MatrixView product, boolean add) {
    int rows = left.rows();
    int depth = left.columns();
    int columns = right.columns();
    if ((long) rows * depth * columns < SMALLEST_LAUNCH) {
      Engine.super.multiply(left, right, product, add);
    } else if (ProductKernel.largestBuffer(left, right)
        <= Math.min(bufferBytes, (long) megabytes << 20)) {
      synchronized (NATIVE) {
        products.multiply(left, right, product, add, this);
      }
    } else if (depth >= Math.max(rows, columns)) {
      multiply(left.columns(0, depth / 2), right.rows(0, depth / 2), product, add);
      multiply(left.columns(depth / 2, depth), right.rows(depth / 2, depth), product, true);
    } else if (rows >= columns) {
      multiply(left.rows(0, rows / 2), right, product.rows(0, rows / 2), add);
      multiply(left.rows(rows / 2, rows), right, product.rows(rows / 2, rows), add);
    } else {
      multiply(left, right.columns(0, columns / 2), product.columns(0, columns / 2), add);
      multiply(
          left, right.columns(columns / 2, columns), product.columns(columns / 2, columns), add);
    }
  }
}
