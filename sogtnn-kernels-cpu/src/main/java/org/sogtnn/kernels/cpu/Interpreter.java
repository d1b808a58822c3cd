package org.sogtnn.kernels.cpu;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Apply;
import org.sogtnn.spi.kernel.Instruction.Dense;
import org.sogtnn.spi.kernel.Instruction.Load;
import org.sogtnn.spi.kernel.Instruction.Output;
import org.sogtnn.spi.kernel.Instruction.Scatter;
import org.sogtnn.spi.kernel.Instruction.Series;
import org.sogtnn.spi.kernel.Instruction.Weight;
import org.sogtnn.spi.kernel.PairProgram;

/** Turns a program's instructions into calls of the lanes' arithmetic. */
final class Interpreter {
  private final PairProgram program;
  private final Lanes lanes;
  private final IdentityHashMap<double[][], PackedMatrix> packed = new IdentityHashMap<>();

  Interpreter(PairProgram program, Lanes lanes) {
    this.program = program;
    this.lanes = lanes;
  }

  /** Returns the steps that run some of the program's instructions on a block. */
  List<Consumer<Block>> steps(List<Instruction> instructions) {
    List<Consumer<Block>> steps = new ArrayList<>();
    List<Instruction> pending = new ArrayList<>();
    for (Instruction instruction : instructions) {
      if (Arithmetic.holds(instruction)) {
        if (!pending.isEmpty() && Chain.holds(pending.get(0)) != Chain.holds(instruction)) {
          flush(pending, steps);
        }
        pending.add(instruction);
      } else {
        flush(pending, steps);
        steps.add(step(instruction));
      }
    }
    flush(pending, steps);
    return steps;
  }

  private void flush(List<Instruction> pending, List<Consumer<Block>> steps) {
    if (!pending.isEmpty() && Chain.holds(pending.get(0))) {
      Chain run = Chain.of(pending, this::address);
      steps.add(block -> lanes.chain(block.registers(), run.code(), run.factors()));
    } else if (!pending.isEmpty()) {
      Arithmetic run = Arithmetic.of(pending, lanes.width(), this::address);
      steps.add(block -> lanes.arithmetic(block.registers(), run.code(), run.factors()));
    }
    pending.clear();
  }

  /** Returns where a register begins in a block's array. */
  int address(int register) {
    return Block.address(Objects.checkIndex(register, program.registers()), lanes.width());
  }

  private Consumer<Block> step(Instruction instruction) {
    if (instruction instanceof Dense dense) {
      PackedMatrix matrix =
          packed.computeIfAbsent(dense.matrix(), m -> PackedMatrix.of(m, lanes.width()));
      int target = address(dense.target());
      int source = address(dense.source());
      return block -> lanes.dense(block.registers(), target, source, dense.add(), matrix);
    } else if (instruction instanceof Apply apply) {
      int target = address(apply.target());
      int source = address(apply.source());
      return block -> lanes.apply(block.registers(), target, source, apply.function());
    } else if (instruction instanceof Series series) {
      int target = address(series.target());
      int source = address(series.source());
      return block -> lanes.series(block.registers(), target, source, series.coefficients());
    } else if (instruction instanceof Load load) {
      return block -> block.load(load);
    } else if (instruction instanceof Weight weight) {
      return block -> block.weight(weight);
    } else if (instruction instanceof Output output) {
      return block -> block.output(output);
    }
    Scatter scatter = (Scatter) instruction;
    return block -> block.scatter(scatter);
  }
}
