package org.sogtnn.testkit;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** The meaning of a pair program: one pair at a time, with no regard for speed. */
record PlainKernel(PairProgram program) implements PairKernel {
  @Override
  public Harvest run(double[][] features, Pairs pairs, double[][] weights) {
    var harvest =
        new Harvest(
            new double[program.outputs()][pairs.size()],
            new double[program.scatters() ? features.length : 0][features[0].length]);
    for (int pair = 0; pair < pairs.size(); pair++) {
      double[] r = new double[program.registers()];
      r[0] = 1;
      int[] terms = {pairs.bra()[pair], pairs.ket()[pair]};
      for (Instruction instruction : program.instructions()) {
        if (instruction instanceof Instruction.Load load) {
          for (int i = 0; i < load.length(); i++) {
            r[load.target() + i] = features[load.feature() + i][terms[index(load.side())]];
          }
        } else if (instruction instanceof Instruction.Scatter scatter) {
          for (int i = 0; i < scatter.length(); i++) {
            harvest.sums()[scatter.feature() + i][terms[index(scatter.side())]] +=
                r[scatter.source() + i];
          }
        } else if (instruction instanceof Instruction.Weight weight) {
          r[weight.target()] = weights[weight.index()][pair];
        } else if (instruction instanceof Instruction.Output output) {
          harvest.outputs()[output.index()][pair] = r[output.source()];
        } else {
          compute(instruction, r);
        }
      }
    }
    return harvest;
  }

  private static void compute(Instruction instruction, double[] r) {
    if (instruction instanceof Instruction.Sum sum) {
      IntStream.range(0, sum.length())
          .forEach(
              i ->
                  set(
                      r,
                      sum.target() + i,
                      sum.add(),
                      sum.products().stream().mapToDouble(product -> value(product, r, i))));
    } else if (instruction instanceof Instruction.Dot dot) {
      set(
          r,
          dot.target(),
          dot.add(),
          IntStream.range(0, dot.length()).mapToDouble(i -> value(dot.product(), r, i)));
    } else if (instruction instanceof Instruction.Dense dense) {
      for (int i = 0; i < dense.matrix().length; i++) {
        double[] row = dense.matrix()[i];
        set(
            r,
            dense.target() + i,
            dense.add(),
            IntStream.range(0, row.length).mapToDouble(k -> row[k] * r[dense.source() + k]));
      }
    } else if (instruction instanceof Instruction.Apply apply) {
      double x = r[apply.source()];
      r[apply.target()] =
          switch (apply.function()) {
            case RECIPROCAL -> 1 / x;
            case INVERSE_ROOT -> 1 / Math.sqrt(x);
            case EXP -> Math.exp(x);
          };
    } else if (instruction instanceof Instruction.Series series) {
      double angle = Math.acos(r[series.source()]);
      set(
          r,
          series.target(),
          false,
          IntStream.range(0, series.coefficients().length)
              .mapToDouble(k -> series.coefficients()[k] * Math.cos(k * angle)));
    }
  }

  private static int index(Instruction.Side side) {
    return side == Instruction.Side.BRA ? 0 : 1;
  }

  private static double value(Product product, double[] r, int i) {
    return product.factor()
        * r[product.left() + i * product.leftStride()]
        * r[product.right() + i * product.rightStride()];
  }

  private static void set(double[] r, int target, boolean add, DoubleStream parts) {
    r[target] = (add ? r[target] : 0) + parts.sum();
  }
}
