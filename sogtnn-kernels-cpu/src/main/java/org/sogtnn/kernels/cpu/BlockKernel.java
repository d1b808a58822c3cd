package org.sogtnn.kernels.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sogtnn.spi.Workers;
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
  private final Steps source;
  private final List<Block> blocks = new ArrayList<>();

  BlockKernel(PairProgram program, Lanes lanes, Workers workers, Steps.Mode mode) {
    this.program = program;
    this.lanes = lanes;
    this.workers = workers;
    scatters = program.scatters();

    source = new Steps(program, lanes, mode);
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
    List<Consumer<Block>> steps = source.forBlocks(count);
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
}
