package org.sogtnn.kernels.aparapi;

import com.aparapi.Range;
import com.aparapi.device.Device;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** Feeds pairs to an {@link Interpreter} in launches that fit its memory, and collects the rows. */
final class DeviceKernel implements PairKernel {
  private static final int LANES = Interpreter.LANES;

  private final PairProgram program;
  private final OpenClEngine engine;
  private final Encoding encoding;
  private final Interpreter device;
  private final int mostItems;
  private int items;

  DeviceKernel(PairProgram program, OpenClEngine engine) {
    this.program = program;
    this.engine = engine;
    encoding = new Encoding(program);
    long bytesEach = (long) Double.BYTES * LANES * (program.registers() + encoding.rows());
    // A CPU runs an item to its end, so more items than a few for each core only spill its cache.
    long useful =
        engine.target().getType() == Device.TYPE.CPU
            ? Math.max(8L * engine.target().getMaxComputeUnits(), (8 << 20) / bytesEach)
            : 1 << 16;
    mostItems = (int) Math.max(1, Math.min(useful, ((long) engine.megabytes() << 20) / bytesEach));
    synchronized (OpenClEngine.NATIVE) {
      device = new Interpreter(encoding.code(), encoding.constants(), program.registers());
    }
  }

  @Override
  public Harvest run(double[][] features, Pairs pairs, double[][] weights) {
    int terms = features[0].length;
    var harvest =
        new Harvest(
            new double[program.outputs()][pairs.size()],
            new double[encoding.scatters().isEmpty() ? 0 : features.length][terms]);
    synchronized (OpenClEngine.NATIVE) {
      items = Math.max(items, Math.min(mostItems, (pairs.size() + LANES - 1) / LANES));
      int capacity = items * LANES;
      device.allocate(items, encoding.rows(), weights.length);
      device.sendFeatures(features);
      for (int first = 0; first < pairs.size(); first += capacity) {
        int count = Math.min(capacity, pairs.size() - first);
        device.sendPairs(pairs, weights, first, count);
        int launched = (count + LANES - 1) / LANES;
        boolean cpu = engine.target().getType() == Device.TYPE.CPU;
        double[] rows =
            device.launch(
                cpu
                    ? Range.create(engine.target(), launched, 1)
                    : Range.create(engine.target(), launched),
                engine.device());
        collect(rows, capacity, pairs, first, count, harvest);
      }
    }
    return harvest;
  }

  private void collect(
      double[] rows, int capacity, Pairs pairs, int first, int count, Harvest harvest) {
    int row = 0;
    for (; row < program.outputs(); row++) {
      System.arraycopy(rows, row * capacity, harvest.outputs()[row], first, count);
    }
    for (Instruction.Scatter scatter : encoding.scatters()) {
      int[] terms = scatter.side() == Instruction.Side.BRA ? pairs.bra() : pairs.ket();
      for (int i = 0; i < scatter.length(); i++, row++) {
        double[] sums = harvest.sums()[scatter.feature() + i];
        for (int q = 0; q < count; q++) {
          sums[terms[first + q]] += rows[row * capacity + q];
        }
      }
    }
  }

  @Override
  public void close() {
    synchronized (OpenClEngine.NATIVE) {
      device.dispose();
    }
  }
}
