package org.sogtnn.kernels.aparapi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * A program as the numbers that {@link Interpreter} reads.
 *
 * <p>Each instruction is (operation, target, length, add, a, b, first constant, count), followed by
 * four numbers for each product. Mostly a is the source, and b the side or the number of columns or
 * coefficients. Loads read a table of features. Outputs and scatters each write rows of a table
 * with a column for each pair.
 */
final class Encoding {
  static final int HEADER = 8;
  static final int LOAD = 0;
  static final int WEIGHT = 1;
  static final int SUM = 2;
  static final int DOT = 3;
  static final int DENSE = 4;
  static final int RECIPROCAL = 5;
  static final int INVERSE_ROOT = 6;
  static final int EXP = 7;
  static final int SERIES = 8;
  static final int STORE = 9;
  static final int OUTPUT = 10;

  private final IntStream.Builder code = IntStream.builder();
  private final DoubleStream.Builder constants = DoubleStream.builder().add(0);
  private final IdentityHashMap<double[][], Integer> matrices = new IdentityHashMap<>();

  /** For each feature, twice each row that is scattered to it, plus 1 if that is the ket's. */
  private final List<List<Integer>> rowsOfFeature = new ArrayList<>();

  private int constantCount = 1;
  private int rows;

  Encoding(PairProgram program) {

    program.instructions().forEach(this::encode);
  }

  int[] code() {
    return code.build().toArray();
  }

  double[] constants() {
    return constants.build().toArray();
  }

  /** Returns the rows of all features in turn, each doubled and with its side added. */
  int[] featureRows() {
    // OpenCL has no empty buffers.
    return IntStream.concat(
            rowsOfFeature.stream().flatMap(List::stream).mapToInt(row -> row), IntStream.of(0))
        .toArray();
  }

  /** Returns where each feature's rows begin, and where the last one's end. */
  int[] featureStarts() {
    int[] starts = new int[rowsOfFeature.size() + 1];
    for (int feature = 0; feature < rowsOfFeature.size(); feature++) {
      starts[feature + 1] = starts[feature] + rowsOfFeature.get(feature).size();
    }
    return starts;
  }

  int rows() {
    return rows;
  }

  private void encode(Instruction instruction) {
    if (instruction instanceof Instruction.Load load) {
      int side = load.side() == Instruction.Side.BRA ? 0 : 1;
      put(LOAD, load.target(), load.length(), 0, load.feature(), side, 0, 0);
    } else if (instruction instanceof Instruction.Weight weight) {
      put(WEIGHT, weight.target(), 1, 0, weight.index(), 0, 0, 0);
    } else if (instruction instanceof Instruction.Sum sum) {
      products(SUM, sum.target(), sum.length(), sum.add(), sum.products());
    } else if (instruction instanceof Instruction.Dot dot) {
      products(DOT, dot.target(), dot.length(), dot.add(), List.of(dot.product()));
    } else if (instruction instanceof Instruction.Dense dense) {
      int at = matrices.computeIfAbsent(dense.matrix(), this::banded);
      int height = dense.matrix().length;
      int columns = dense.matrix()[0].length;
      put(DENSE, dense.target(), height, dense.add() ? 1 : 0, dense.source(), columns, at, 0);
    } else if (instruction instanceof Instruction.Apply apply) {
      int operation =
          switch (apply.function()) {
            case RECIPROCAL -> RECIPROCAL;
            case INVERSE_ROOT -> INVERSE_ROOT;
            case EXP -> EXP;
          };
      put(operation, apply.target(), 1, 0, apply.source(), 0, 0, 0);
    } else if (instruction instanceof Instruction.Series series) {
      int at = store(series.coefficients());
      put(SERIES, series.target(), 1, 0, series.source(), series.coefficients().length, at, 0);
    } else if (instruction instanceof Instruction.Output output) {
      put(OUTPUT, output.index(), 1, 0, output.source(), 0, 0, 0);
    } else if (instruction instanceof Instruction.Scatter scatter) {
      put(STORE, rows, scatter.length(), 0, scatter.source(), 0, 0, 0);
      while (rowsOfFeature.size() < scatter.feature() + scatter.length()) {
        rowsOfFeature.add(new ArrayList<>());
      }
      for (int i = 0; i < scatter.length(); i++) {
        rowsOfFeature
            .get(scatter.feature() + i)
            .add(2 * rows++ + (scatter.side() == Instruction.Side.BRA ? 0 : 1));
      }
    }
  }

  private void products(
      int operation, int target, int length, boolean add, List<Product> products) {
    int at = store(products.stream().mapToDouble(Product::factor).toArray());
    put(operation, target, length, add ? 1 : 0, 0, 0, at, products.size());
    products.forEach(
        product ->
            put(product.left(), product.leftStride(), product.right(), product.rightStride()));
  }

  /** Stores bands of four rows, column by column, with zeros below the last row. */
  private int banded(double[][] matrix) {
    int columns = matrix[0].length;
    double[] values = new double[(matrix.length + 3) / 4 * 4 * columns];
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < columns; k++) {
        values[(i / 4 * columns + k) * 4 + i % 4] = matrix[i][k];
      }
    }
    return store(values);
  }

  private int store(double[] values) {
    Arrays.stream(values).forEach(constants);
    constantCount += values.length;
    return constantCount - values.length;
  }

  private void put(int... numbers) {
    Arrays.stream(numbers).forEach(code);
  }
}
