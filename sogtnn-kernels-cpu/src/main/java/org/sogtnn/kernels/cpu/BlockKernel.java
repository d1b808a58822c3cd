package org.sogtnn.kernels.cpu;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.Instruction.Apply;
import org.sogtnn.spi.kernel.Instruction.Dense;
import org.sogtnn.spi.kernel.Instruction.Load;
import org.sogtnn.spi.kernel.Instruction.Output;
import org.sogtnn.spi.kernel.Instruction.Scatter;
import org.sogtnn.spi.kernel.Instruction.Series;
import org.sogtnn.spi.kernel.Instruction.Weight;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * Runs a program over blocks of pairs. Each thread takes a fixed share of the blocks and keeps its
 * own sums, so the result does not depend on timing.
 */
final class BlockKernel implements PairKernel {
  private final PairProgram program;
  private final Lanes lanes;
  private final Workers workers;
  private final boolean scatters;
  private final List<Consumer<Block>> steps = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();

  BlockKernel(PairProgram program, Lanes lanes, Workers workers) {
    this.program = program;
    this.lanes = lanes;
    this.workers = workers;
    scatters = program.scatters();

    IdentityHashMap<double[][], PackedMatrix> packed = new IdentityHashMap<>();
    List<Instruction> pending = new ArrayList<>();
    for (Instruction instruction : program.instructions()) {
      if (Arithmetic.holds(instruction)) {
        if (!pending.isEmpty() && Chain.holds(pending.get(0)) != Chain.holds(instruction)) {
          flush(pending);
        }
        pending.add(instruction);
      } else {
        flush(pending);
        steps.add(step(instruction, packed));
      }
    }
    flush(pending);
  }

  @Override
  public Harvest run(double[][] features, Pairs pairs, double[][] weights) {
    int width = lanes.width();
    int count = (pairs.size() + width - 1) / width;
    int shares = Math.min(workers.count(), count);
    while (blocks.size() < shares) {
      blocks.add(new Block(lanes, program.registers()));
    }
    var batch =
        new Block.Batch(features, pairs, weights, new double[program.outputs()][pairs.size()]);
    workers.forEach(
        shares,
        share -> {
          Block block = blocks.get(share);
          block.clearSums(scatters ? features.length : 0, features[0].length);
          for (int b = count * share / shares; b < count * (share + 1) / shares; b++) {
            block.select(batch, b * width);
            for (Consumer<Block> step : steps) {
              step.accept(block);
            }
          }
        });
    double[][] sums = new double[scatters ? features.length : 0][features[0].length];
    blocks.subList(0, shares).forEach(block -> block.addSumsTo(sums));
    return new Harvest(batch.outputs(), sums);
  }

  @Override
  public void close() {
    blocks.clear();
  }

  private void flush(List<Instruction> pending) {
    if (!pending.isEmpty() && Chain.holds(pending.get(0))) {
      Chain run = Chain.of(pending, this::address);
      steps.add(block -> lanes.chain(block.registers(), run.code(), run.factors()));
    } else if (!pending.isEmpty()) {
      Arithmetic run = Arithmetic.of(pending, lanes.width(), this::address);
      steps.add(block -> lanes.arithmetic(block.registers(), run.code(), run.factors()));
    }
    pending.clear();
  }

  private int address(int register) {
    return Block.address(Objects.checkIndex(register, program.registers()), lanes.width());
  }

  private Consumer<Block> step(
      Instruction instruction, IdentityHashMap<double[][], PackedMatrix> packed) {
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
