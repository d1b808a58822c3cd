package org.sogtnn.kernels.aparapi;

import com.aparapi.device.Device;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** Feeds pairs to an {@link Interpreter} in launches that fit the device's buffers. */
final class DeviceKernel implements PairKernel {
  private static final int LANES = Buffers.LANES;

  /** The bytes that one work item takes in a buffer with one double for each pair. */
  private static final long ITEM_BYTES = (long) Double.BYTES * LANES;

  /** A CPU runs each item to its end, so more than a few a core, or 8 MB, only spill its cache. */
  private static final int CPU_ITEMS_PER_CORE = 8;

  private static final int CPU_CACHE_BYTES = 8 << 20;

  /** A GPU hides memory latency by switching between items, so it gets many in a launch. */
  private static final int GPU_ITEMS = 1 << 16;

  /**
   * Adding up visits every sum once a round, so items take more turns in a round while its rows fit
   * in this.
   */
  private static final long ROW_BYTES = 8 << 20;

  private final PairProgram program;
  private final OpenClEngine engine;

  private final Interpreter device;

  /** The number of items is a multiple of this, which the size of a work group divides. */
  private final int unit;

  private final int group;
  private final int mostItems;
  private final long mostTurns;

  DeviceKernel(PairProgram program, OpenClEngine engine) {
    this.program = program;
    this.engine = engine;
    var encoding = new Encoding(program);
    long tallest = ITEM_BYTES * Math.max(program.registers(), encoding.rows());
    requireFit(tallest);
    long bytesEach = ITEM_BYTES * ((long) program.registers() + encoding.rows());
    boolean cpu = engine.target().getType() == Device.TYPE.CPU;
    long cores = engine.target().getMaxComputeUnits();
    long useful =
        cpu ? Math.max(CPU_ITEMS_PER_CORE * cores, CPU_CACHE_BYTES / bytesEach) : GPU_ITEMS;
    long allowed =
        Math.min(((long) engine.megabytes() << 20) / bytesEach, engine.bufferBytes() / tallest);
    int items = (int) Math.max(1, Math.min(useful, allowed));
    boolean interleaved = !cpu && items >= InterleavedInterpreter.NEIGHBOURS;
    unit = interleaved ? InterleavedInterpreter.NEIGHBOURS : 1;
    synchronized (OpenClEngine.NATIVE) {
      device =
          interleaved
              ? new InterleavedInterpreter(program, encoding)
              : new SeparateInterpreter(program, encoding);
      requireFit(
          Math.max(
              (long) Integer.BYTES * device.code.length,
              (long) Double.BYTES * device.constants.length));
      group = Integer.highestOneBit(Math.min(unit, device.buildFor(engine.target())));
    }
    mostItems = items - items % unit;
    long ofRows =
        Math.min(ROW_BYTES, Math.min(engine.bufferBytes(), (long) engine.megabytes() << 20));
    mostTurns = Math.max(1, ofRows / (ITEM_BYTES * Math.max(1, encoding.rows()) * mostItems));
  }

  @Override
  public Harvest run(double[][] features, Pairs pairs, double[][] weights) {
    int terms = features[0].length;
    if (pairs.size() == 0) {
      return new Harvest(
          new double[program.outputs()][0],
          new double[program.scatters() ? features.length : 0][terms]);
    }
    int items = Math.min(mostItems, PairLists.rounds(pairs.size(), unit * LANES) * unit);
    int turns = PairLists.rounds(pairs.size(), items * LANES);
    long rounds = (turns + mostTurns - 1) / mostTurns;
    int capacity = items * LANES * (int) ((turns + rounds - 1) / rounds);
    long ofPairs = rounds * capacity * Math.max(1, Math.max(weights.length, program.outputs()));
    long largest = Double.BYTES * Math.max(ofPairs, terms * Math.max(features.length, rounds + 1));
    if (largest > engine.bufferBytes() && terms > 2L * pairs.size()) {
      return Splitting.withOwnColumns(this, features, pairs, weights);
    }
    if (largest > engine.bufferBytes() && pairs.size() > 1) {
      return Splitting.inHalves(this, features, pairs, weights);
    }
    requireFit(largest);
    synchronized (OpenClEngine.NATIVE) {
      device.arrange(pairs, terms, items, group, capacity);
      device.send(features, weights);
      device.launch(engine.target(), engine.device());
      Harvest harvest = device.fetch(features.length);
      engine.traffic().addAndGet(device.takeBytes());
      return harvest;
    }
  }

  private void requireFit(long bytes) {
    if (bytes > engine.bufferBytes()) {
      throw new InputException(
          "Even the smallest launch of this job needs a buffer of "
              + (bytes >> 20)
              + " MB, and "
              + engine.device()
              + " allows "
              + (engine.bufferBytes() >> 20)
              + " MB. Loosen the tolerance, or use the back end cpu.");
    }
  }

  @Override
  public void close() {
    synchronized (OpenClEngine.NATIVE) {
      device.dispose();
    }
  }
}
