package org.sogtnn.kernels.cpu;

import java.util.Arrays;
import java.util.List;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Product;
import org.sogtnn.spi.kernel.PairProgram;

/** For each instruction that a {@link Fragment} can hold, how long its result is needed. */
final class Lifetimes {
  private static final int NONE = -1;

  /** For each register, the instruction that wrote it, unless that is of another kind. */
  private final int[] writers;

  private final int[] lastReaders;
  private final int[] alive;

  Lifetimes(PairProgram program) {
    List<Instruction> instructions = program.instructions();
    writers = new int[program.registers()];
    lastReaders = new int[instructions.size()];
    Arrays.fill(writers, NONE);
    Arrays.setAll(lastReaders, index -> index);
    for (int index = 0; index < instructions.size(); index++) {
      follow(instructions.get(index), index);
    }
    alive = new int[instructions.size() + 1];
    for (int index = 0; index < instructions.size(); index++) {
      if (!(instructions.get(index) instanceof Instruction.Sum sum && sum.add())) {
        alive[index + 1]++;
        alive[lastReaders[index] + 1]--;
      }
    }
    for (int index = 1; index < alive.length; index++) {
      alive[index] += alive[index - 1];
    }
  }

  /** Returns the last instruction that reads an instruction's result; itself if none does. */
  int lastReader(int index) {
    return lastReaders[index];
  }

  /**
   * Returns how many earlier results an instruction and those after it still need. Running totals
   * do not count, since they are always alive.
   */
  int aliveBefore(int index) {
    return alive[index];
  }

  private void follow(Instruction instruction, int index) {
    int writer = Fragment.holds(instruction) ? index : NONE;
    if (instruction instanceof Instruction.Sum sum) {
      sum.products().forEach(product -> read(product, sum.length(), index));
      read(sum.target(), sum.add() ? sum.length() : 0, index);
      write(sum.target(), sum.length(), writer);
    } else if (instruction instanceof Instruction.Dot dot) {
      read(dot.product(), dot.length(), index);
      read(dot.target(), dot.add() ? 1 : 0, index);
      write(dot.target(), 1, writer);
    } else if (instruction instanceof Instruction.Dense dense) {
      read(dense.source(), dense.matrix()[0].length, index);
      read(dense.target(), dense.add() ? dense.matrix().length : 0, index);
      write(dense.target(), dense.matrix().length, writer);
    } else if (instruction instanceof Instruction.Apply apply) {
      read(apply.source(), 1, index);
      write(apply.target(), 1, writer);
    } else if (instruction instanceof Instruction.Series series) {
      read(series.source(), 1, index);
      write(series.target(), 1, writer);
    } else if (instruction instanceof Instruction.Load load) {
      write(load.target(), load.length(), writer);
    } else if (instruction instanceof Instruction.Weight weight) {
      write(weight.target(), 1, writer);
    } else if (instruction instanceof Instruction.Output output) {
      read(output.source(), 1, index);
    } else if (instruction instanceof Instruction.Scatter scatter) {
      read(scatter.source(), scatter.length(), index);
    }
  }

  private void read(Product product, int length, int reader) {
    read(product.left(), 1 + (length - 1) * product.leftStride(), reader);
    read(product.right(), 1 + (length - 1) * product.rightStride(), reader);
  }

  private void read(int first, int count, int reader) {
    for (int register = first; register < first + count; register++) {
      if (writers[register] != NONE) {
        lastReaders[writers[register]] = reader;
      }
    }
  }

  private void write(int first, int count, int writer) {
    Arrays.fill(writers, first, first + count, writer);
  }
}
