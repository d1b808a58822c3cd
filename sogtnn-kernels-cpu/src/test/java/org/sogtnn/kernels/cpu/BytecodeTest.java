package org.sogtnn.kernels.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.Instruction.Side;
import org.sogtnn.spi.kernel.Instruction.Unary;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;
import org.sogtnn.testkit.Problems;

/** Generated code against the interpreter, which must agree to the last bit. */
class BytecodeTest {
  private static final int FEATURES = 5;
  private static final int TOTALS = 1 + 2 * FEATURES;
  private static final int SCRATCH = TOTALS + 2;
  private static final int REGISTERS = SCRATCH + 9;
  private static final double[] FACTORS = {1, 1, -1, -1, 0.5, -0.3, 0};

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "7, 2, 15", "40, 6, 17", "130, 7, 33", "300, 1, 70", "23, 24, 31"})
  void randomFormulasGiveTheInterpretersBits(int length, int pieces, int count) {
    assumeTrue(VectorLanes.obstacle().isEmpty());
    for (int seed = 0; seed < 3; seed++) {
      var random = new Random(seed);
      PairProgram program = program(length, pieces, seed);
      double[][] features = new double[FEATURES][];
      Arrays.setAll(features, k -> random.doubles(9, -0.5, 0.5).toArray());
      var pairs =
          new PairKernel.Pairs(
              random.ints(count, 0, 9).toArray(), random.ints(count, 0, 9).toArray());
      PairKernel.Harvest expected = run(program, Steps.Mode.INTERPRETED, features, pairs);
      PairKernel.Harvest actual = run(program, Steps.Mode.COMPILED, features, pairs);
      assertTrue(Arrays.stream(expected.outputs()[0]).allMatch(Double::isFinite));
      // A tolerance of zero still lets the sign of a zero differ.
      assertArrayEquals(expected.outputs()[0], actual.outputs()[0], 0);
      assertArrayEquals(expected.outputs()[1], actual.outputs()[1], 0);
      for (int k = 0; k < FEATURES; k++) {
        assertArrayEquals(expected.sums()[k], actual.sums()[k], 0);
      }
    }
  }

  @Test
  void repeatedPiecesShareTheirTemplates() {
    List<Fragment> fragments =
        Stretches.of(program(60, 24, 0), register -> register).stream()
            .flatMap(stretch -> stretch.fragment().stream())
            .toList();
    Map<Fragment, Template> templates = Templates.of(fragments);
    assertTrue(fragments.stream().allMatch(fragment -> templates.get(fragment).fits(fragment)));
    int distinct = Set.copyOf(templates.values()).size();
    assertTrue(4 * distinct < fragments.size(), distinct + " of " + fragments.size());
  }

  private static PairKernel.Harvest run(
      PairProgram program, Steps.Mode mode, double[][] features, PairKernel.Pairs pairs) {
    try (var kernel = new BlockKernel(program, new VectorLanes(), Problems.workers(2), mode)) {
      return kernel.run(features, pairs, new double[0][]);
    }
  }

  /** Returns pieces that differ only in the ket's features that they read, and in one weight. */
  private static PairProgram program(int length, int pieces, long seed) {
    List<Instruction> code = new ArrayList<>();
    code.add(new Instruction.Load(1, FEATURES, Side.BRA, 0));
    code.add(new Instruction.Load(1 + FEATURES, FEATURES, Side.KET, 0));
    code.add(new Instruction.Sum(TOTALS, REGISTERS - TOTALS, false, List.of()));
    for (int piece = 0; piece < pieces; piece++) {
      var random = new Random(seed);
      for (int k = 0; k < length; k++) {
        addRandom(code, piece, random);
      }
      for (int k = 0; k < 2; k++) {
        var part = new Product(piece - 1, SCRATCH + k, 0, SCRATCH + 2 + k, 0);
        code.add(new Instruction.Sum(TOTALS + k, 1, true, List.of(part)));
      }
    }
    code.add(new Instruction.Output(TOTALS, 0));
    code.add(new Instruction.Output(TOTALS + 1, 1));
    code.add(new Instruction.Scatter(SCRATCH + 3, FEATURES, Side.KET, 0));
    return new PairProgram(REGISTERS, 2, code);
  }

  /** Each product has a feature or 1 as a factor, so that no number overflows. */
  private static void addRandom(List<Instruction> code, int piece, Random random) {
    int target = random.nextInt(SCRATCH, REGISTERS - 1);
    IntSupplier other = () -> SCRATCH + (target - SCRATCH + 1 + random.nextInt(7)) % 8;
    int kind = random.nextInt(40);
    if (kind < 4) {
      int source = other.getAsInt();
      var square = List.of(new Product(1, 0, 0, 0, 0), new Product(1, source, 0, source, 0));
      code.add(new Instruction.Sum(REGISTERS - 1, 1, false, square));
      Unary function = kind < 2 ? Unary.RECIPROCAL : Unary.INVERSE_ROOT;
      code.add(new Instruction.Apply(target, REGISTERS - 1, function));
    } else if (kind == 4) {
      code.add(new Instruction.Apply(target, 1, Unary.EXP));
    } else if (kind == 5) {
      code.add(new Instruction.Dot(REGISTERS - 1, 8, false, new Product(0.1, SCRATCH, 1, 1, 1)));
      code.add(
          new Instruction.Sum(target, 1, true, List.of(new Product(1, REGISTERS - 1, 0, 1, 0))));
    } else {
      List<Product> products = new ArrayList<>();
      for (int k = random.nextInt(4); k >= 0; k--) {
        int ket = 1 + FEATURES + (piece + random.nextInt(FEATURES)) % FEATURES;
        int left = random.nextInt(5) == 0 ? 0 : other.getAsInt();
        int right = random.nextInt(5) == 0 ? 0 : ket;
        products.add(new Product(FACTORS[random.nextInt(FACTORS.length)], left, 0, right, 0));
      }
      code.add(new Instruction.Sum(target, 1, random.nextInt(4) == 0, products));
    }
  }
}
