package org.sogtnn.kernels.cpu;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** The {@code cpu} back end. */
public final class CpuBackend implements Backend {
  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public String description() {
    return "Vector API kernels on all threads";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.oneOf(
            "kernels", List.of("auto", "vector", "plain"), "SIMD kernels, or plain loops"));
  }

  @Override
  public Engine open(Options options, Workers workers) {
    if (options.text("kernels").equals("plain")) {
      return new CpuEngine(new PlainLanes(), workers, List.of());
    }
    Optional<String> obstacle = obstacle();
    if (obstacle.isEmpty()) {
      return new CpuEngine(new VectorLanes(), workers, List.of());
    }
    if (!options.isAuto("kernels")) {
      throw new InputException("Vector kernels cannot run: " + obstacle.get() + ".");
    }
    String warning =
        "Plain loops ran, several times slower than vector kernels: " + obstacle.get() + ".";
    return new CpuEngine(new PlainLanes(), workers, List.of(warning));
  }

  private static Optional<String> obstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of("start Java with --add-modules jdk.incubator.vector");
    }
    return VectorLanes.obstacle();
  }

  private record CpuEngine(Lanes lanes, Workers workers, List<String> warnings) implements Engine {
    @Override
    public String device() {
      return lanes.description();
    }

    @Override
    public PairKernel compile(PairProgram program) {
      return new BlockKernel(program, lanes, workers);
    }

    @Override
    public double[][] multiply(double[][] left, double[][] right) {
      return lanes.multiply(left, right);
    }
  }
}
