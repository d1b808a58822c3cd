package org.sogtnn.kernels.cpu;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.Factoriser;
import org.sogtnn.spi.kernel.MatrixView;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** The {@code cpu} back end. */
public final class CpuBackend implements Backend {
  /** A matrix product of fewer multiplications than this is done before a second thread wakes. */
  private static final long SHARED_PRODUCT = 500_000;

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
        Option.oneOf("kernels", List.of("auto", "vector", "plain"), "SIMD kernels, or plain loops"),
        Option.oneOf(
            "formulas",
            List.of("auto", "compiled", "interpreted"),
            "auto generates bytecode for the formulas that run long enough to repay it"),
        LapackOption.DECLARED);
  }

  @Override
  public Engine open(Options options, Workers workers) {
    Steps.Mode mode = Steps.Mode.valueOf(options.text("formulas").toUpperCase(Locale.ROOT));
    boolean plain = options.text("kernels").equals("plain");
    Optional<String> obstacle = plain ? Optional.of("the option kernels is plain") : obstacle();
    var lapack = new LapackOption(options, workers.count());
    if (obstacle.isEmpty()) {
      return new CpuEngine(new VectorLanes(), workers, mode, lapack, Optional.empty());
    }
    if (options.text("kernels").equals("vector")) {
      throw new InputException("Vector kernels cannot run: " + obstacle.get() + ".");
    }
    if (mode == Steps.Mode.COMPILED) {
      throw new InputException("Compiled formulas need vector kernels: " + obstacle.get() + ".");
    }
    String warning =
        "Plain loops ran, several times slower than vector kernels: " + obstacle.get() + ".";
    return new CpuEngine(
        new PlainLanes(),
        workers,
        Steps.Mode.INTERPRETED,
        lapack,
        plain ? Optional.empty() : Optional.of(warning));
  }

  private static Optional<String> obstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of("start Java with --add-modules jdk.incubator.vector");
    }
    return VectorLanes.obstacle();
  }

  private record CpuEngine(
      Lanes lanes,
      Workers workers,
      Steps.Mode mode,
      LapackOption lapack,
      Optional<String> slowLanes)
      implements Engine {
    @Override
    public List<String> warnings() {
      return Stream.concat(slowLanes.stream(), lapack.warning().stream()).toList();
    }

    @Override
    public Optional<Factoriser> factoriser(int size) {
      return lapack.factoriser(size);
    }

    @Override
    public String device() {
      return lanes.description();
    }

    @Override
    public PairKernel compile(PairProgram program) {
      return new BlockKernel(program, lanes, workers, mode);
    }

    @Override
    public void multiply(MatrixView left, MatrixView right, MatrixView product, boolean add) {
      lanes.multiply(left, right, product, add);
    }

    @Override
    public double[][] multiply(double[][] left, double[][] right) {
      long work = (long) left.length * right.length * right[0].length;
      int strips = (right[0].length + lanes.width() - 1) / lanes.width();
      int shares = work < SHARED_PRODUCT ? 1 : Math.min(workers.count(), strips);
      double[][] product = new double[left.length][right[0].length];
      IntUnaryOperator firstColumn =
          share -> Math.min(right[0].length, strips * share / shares * lanes.width());
      IntConsumer task =
          share ->
              lanes.multiply(
                  left,
                  right,
                  product,
                  firstColumn.applyAsInt(share),
                  firstColumn.applyAsInt(share + 1));
      if (shares == 1) {
        task.accept(0);
      } else {
        workers.forEach(shares, task);
      }
      return product;
    }
  }
}
