package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.Instruction.Unary;
import org.sogtnn.spi.kernel.MatrixView;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** What a {@link Backend} must satisfy: the results of plain loops, at awkward sizes. */
public abstract class BackendContract extends PluginContract<Backend> {
  /** For subclasses. */
  protected BackendContract() {}

  /** Returns the engine under test, on three threads. */
  protected Engine engine() {
    return plugin().open(options(), Problems.workers(3));
  }

  /** Every instruction gives what its definition says, call after call, and the same bits twice. */
  @Test
  public void runsProgramsAsDefined() {
    Engine engine = engine();
    var random = new Random(1);
    for (int[] size : new int[][] {{1, 1}, {5, 13}, {13, 6}, {33, 23}}) {
      PairProgram program = program(size[0], size[1], random);
      try (PairKernel kernel = engine.compile(program)) {
        for (int count : new int[] {1, 31, 33, 700, 7}) {
          int terms = 1 + count / 3;
          double[][] features = matrix(size[0], terms, random);
          double[][] weights = matrix(1, count, random);
          var pairs =
              new PairKernel.Pairs(
                  IntStream.range(0, count).map(q -> q % terms).toArray(),
                  random.ints(count, 0, terms).toArray());
          PairKernel.Harvest expected = new PlainKernel(program).run(features, pairs, weights);
          PairKernel.Harvest actual = kernel.run(features, pairs, weights);
          assertClose(expected.outputs(), actual.outputs());
          assertClose(expected.sums(), actual.sums());
          assertTrue(
              Arrays.deepEquals(actual.sums(), kernel.run(features, pairs, weights).sums()),
              "a second run differs");
        }
      }
    }
  }

  /** The exponential keeps its relative accuracy over its whole range. */
  @Test
  public void exponentiatesToRounding() {
    double[] x =
        DoubleStream.concat(
                new Random(2).doubles(300, -680, 700), DoubleStream.of(0, 1e-20, -1e4, -1e300))
            .toArray();
    int[] terms = IntStream.range(0, x.length).toArray();
    var program =
        new PairProgram(
            3,
            1,
            List.of(
                new Instruction.Load(1, 1, Side.KET, 0),
                new Instruction.Apply(2, 1, Unary.EXP),
                new Instruction.Output(2, 0)));
    try (PairKernel kernel = engine().compile(program)) {
      double[] y =
          kernel.run(new double[][] {x}, new PairKernel.Pairs(terms, terms), new double[0][])
              .outputs()[0];
      IntStream.of(terms)
          .forEach(
              k ->
                  assertEquals(
                      Math.exp(x[k]), y[k], 1e-15 * Math.exp(x[k]) + 1e-300, "exp " + x[k]));
    }
  }

  /** Matrix products hold at sizes that fill no tile. */
  @Test
  public void multipliesMatrices() {
    Engine engine = engine();
    var random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      double[][] left = matrix(1 + random.nextInt(20), 1 + random.nextInt(20), random);
      double[][] right = matrix(left[0].length, 1 + random.nextInt(70), random);
      double[][] expected = new double[left.length][right[0].length];
      for (int i = 0; i < left.length; i++) {
        double[] row = left[i];
        Arrays.setAll(
            expected[i],
            j -> IntStream.range(0, row.length).mapToDouble(k -> row[k] * right[k][j]).sum());
      }
      assertClose(expected, engine.multiply(left, right));
    }
  }

  /** Products of blocks and transposes hold too, and change nothing outside their target. */
  @Test
  public void multipliesViews() {
    Engine engine = engine();
    var random = new Random(4);
    for (int trial = 0; trial < 60; trial++) {
      int rows = 1 + random.nextInt(trial % 5 == 0 ? 70 : 11);
      int depth = 1 + random.nextInt(trial % 10 == 0 ? 300 : 20);
      int columns = trial % 10 == 5 ? 478 + random.nextInt(20) : 1 + trial;
      MatrixView left = view(rows, depth, random);
      MatrixView right = view(depth, columns, random);
      double[][] expected = matrix(rows + 2, columns + 2, random);
      MatrixView whole = MatrixView.copyOf(expected);
      boolean add = random.nextBoolean();
      double[][] product = Engine.plainProduct(left.toArrays(), right.toArrays());
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          expected[i + 1][j + 1] = product[i][j] + (add ? expected[i + 1][j + 1] : 0);
        }
      }
      engine.multiply(left, right, whole.rows(1, rows + 1).columns(1, columns + 1), add);
      assertClose(expected, whole.toArrays());
    }
  }

  private static MatrixView view(int rows, int columns, Random random) {
    return random.nextBoolean()
        ? MatrixView.copyOf(matrix(rows, columns + 3, random)).columns(3, columns + 3)
        : MatrixView.copyOf(matrix(columns, rows, random)).transposed();
  }

  /** Returns a program with every instruction, on n features and m rows. */
  private static PairProgram program(int n, int m, Random random) {
    int bra = 1;
    int ket = bra + n;
    int mixed = ket + n;
    int rows = mixed + n;
    int scalars = rows + m;
    List<Instruction> code = new ArrayList<>();
    code.add(new Instruction.Load(bra, n, Side.BRA, 0));
    code.add(new Instruction.Load(ket, n, Side.KET, 0));
    code.add(new Instruction.Weight(scalars, 0));
    code.add(new Instruction.Sum(mixed, n, false, List.of()));
    code.add(
        new Instruction.Sum(
            mixed,
            n,
            true,
            List.of(
                new Product(0.7, bra, 1, ket, 1),
                new Product(-2, scalars, 0, ket, 1),
                new Product(1, 0, 0, 0, 0))));
    code.add(new Instruction.Dense(rows, mixed, false, matrix(m, n, random)));
    code.add(new Instruction.Dense(rows, bra, true, matrix(m, n, random)));
    code.add(new Instruction.Dot(scalars + 1, m, false, new Product(0.1, rows, 1, rows, 1)));
    code.add(new Instruction.Dot(scalars + 1, n, true, new Product(1, 0, 0, 0, 0)));
    code.add(new Instruction.Apply(scalars + 2, scalars + 1, Unary.RECIPROCAL));
    code.add(new Instruction.Apply(scalars + 3, scalars + 1, Unary.INVERSE_ROOT));
    code.add(new Instruction.Apply(scalars + 4, bra, Unary.EXP));
    code.add(new Instruction.Series(scalars + 5, ket, matrix(1, m, random)[0]));
    code.add(
        new Instruction.Sum(
            scalars + 6,
            1,
            false,
            List.of(
                new Product(1, bra, 0, ket, 0),
                new Product(-1, ket, 0, 0, 0),
                new Product(3, bra, 0, 0, 0))));
    code.add(
        new Instruction.Sum(scalars + 6, 1, true, List.of(new Product(-1, scalars, 0, bra, 0))));
    IntStream.range(0, m + 7).forEach(k -> code.add(new Instruction.Output(rows + k, k)));
    code.add(new Instruction.Scatter(mixed, n, Side.BRA, 0));
    code.add(new Instruction.Scatter(bra, n, Side.KET, 0));
    code.add(new Instruction.Scatter(scalars + 2, 1, Side.KET, n - 1));
    return new PairProgram(scalars + 7, m + 7, code);
  }

  private static double[][] matrix(int rows, int columns, Random random) {
    return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static void assertClose(double[][] expected, double[][] actual) {
    assertEquals(expected.length, actual.length, "rows");
    for (int i = 0; i < expected.length; i++) {
      assertArrayEquals(
          expected[i],
          actual[i],
          1e-12 * (1 + Arrays.stream(expected[i]).map(Math::abs).max().orElse(0)),
          "row " + i);
    }
  }
}
