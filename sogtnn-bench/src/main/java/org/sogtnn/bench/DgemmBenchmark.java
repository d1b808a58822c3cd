package org.sogtnn.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times OpenBLAS's product of two large matrices, which is as fast as the cores can compute. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH builds and fills it.
public class DgemmBenchmark {
  private static final int SIZE = 1000;

  /** The floating-point operations of one product. */
  static final double OPERATIONS = 2.0 * SIZE * SIZE * SIZE;

  /** The number of OpenBLAS's threads. */
  @Param("1")
  public int threads;

  private DoublePointer factor;
  private DoublePointer product;

  /** Fills a matrix with random numbers. */
  @Setup
  public void start() {
    openblas.blas_set_num_threads(threads);
    factor = new DoublePointer(new Random(1).doubles(SIZE * SIZE).toArray());
    product = new DoublePointer(new double[SIZE * SIZE]);
  }

  /** Squares that matrix. */
  @Benchmark
  public void multiply() {
    int plain = openblas.CblasNoTrans;
    openblas.cblas_dgemm(
        openblas.CblasRowMajor,
        plain,
        plain,
        SIZE,
        SIZE,
        SIZE,
        1,
        factor,
        SIZE,
        factor,
        SIZE,
        0,
        product,
        SIZE);
  }
}
