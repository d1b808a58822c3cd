package org.sogtnn.kernels.aparapi;

import com.aparapi.Range;
import com.aparapi.device.Device;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/** Feeds pairs to an {@link Interpreter} in launches that fit its memory, and collects the rows. */
final class DeviceKernel implements PairKernel {
  private static final int LANES = Interpreter.LANES;

  /** The bytes that one work item takes in a buffer with one double for each pair. */
  private static final long ITEM_BYTES = (long) Double.BYTES * LANES;

  /** Two warps of 32 or one wavefront of 64. Items share nothing, so more would only pad. */
  private static final int GPU_GROUP = 64;

  /** A CPU runs each item to its end, so more than a few a core, or 8 MB, only spill its cache. */
  private static final int CPU_ITEMS_PER_CORE = 8;

  private static final int CPU_CACHE_BYTES = 8 << 20;

  /** A GPU hides memory latency by switching between items, so it gets many in a launch. */
  private static final int GPU_ITEMS = 1 << 16;

  private final PairProgram program;
  private final OpenClEngine engine;
  private final Encoding encoding;
  private final Interpreter device;
  private final int largestGroup;
  private final long usefulItems;

  DeviceKernel(PairProgram program, OpenClEngine engine) {
    this.program = program;
    this.engine = engine;
    encoding = new Encoding(program);
    int[] code = encoding.code();
    double[] constants = encoding.constants();
    requireFit(ITEM_BYTES * Math.max(program.registers(), encoding.rows()));
    requireFit(
        Math.max((long) Integer.BYTES * code.length, (long) Double.BYTES * constants.length));
    long bytesEach = ITEM_BYTES * ((long) program.registers() + encoding.rows());
    boolean cpu = engine.target().getType() == Device.TYPE.CPU;
    long cores = engine.target().getMaxComputeUnits();
    long useful =
        cpu ? Math.max(CPU_ITEMS_PER_CORE * cores, CPU_CACHE_BYTES / bytesEach) : GPU_ITEMS;
    usefulItems = Math.max(1, Math.min(useful, ((long) engine.megabytes() << 20) / bytesEach));
    synchronized (OpenClEngine.NATIVE) {
      device = new Interpreter(code, constants, program.registers());
      largestGroup = Math.min(cpu ? 1 : GPU_GROUP, device.buildFor(engine.target()));
    }
  }

  @Override
  public Harvest run(double[][] features, Pairs pairs, double[][] weights) {
    int terms = features[0].length;
    var results =
        new Harvest(
            new double[program.outputs()][pairs.size()],
            new double[encoding.scatters().isEmpty() ? 0 : features.length][terms]);
    // If the table of all terms passes the limit, each launch gets only the columns of its pairs.
    boolean whole = (long) Double.BYTES * features.length * terms <= engine.bufferBytes();
    int inputRows = Math.max(weights.length, whole ? 1 : 2 * features.length);
    long tallest = Math.max(inputRows, Math.max(program.registers(), encoding.rows()));
    requireFit(ITEM_BYTES * tallest);
    int mostItems = (int) Math.min(usefulItems, engine.bufferBytes() / (ITEM_BYTES * tallest));
    // OpenCL launches whole groups, so the buffers hold whole groups too.
    int group = Math.min(largestGroup, mostItems);
    mostItems -= mostItems % group;
    synchronized (OpenClEngine.NATIVE) {
      int items = Math.min(mostItems, itemsFor(Math.max(pairs.size(), device.capacity()), group));
      int capacity = items * LANES;
      device.allocate(items, encoding.rows(), weights.length);
      if (whole) {
        device.sendFeatures(features);
      }
      for (int first = 0; first < pairs.size(); first += capacity) {
        int count = Math.min(capacity, pairs.size() - first);
        int[] bra = Arrays.copyOfRange(pairs.bra(), first, first + count);
        int[] ket = Arrays.copyOfRange(pairs.ket(), first, first + count);
        if (!whole) {
          device.sendFeatures(columns(features, bra, ket));
          Arrays.setAll(bra, q -> q);
          Arrays.setAll(ket, q -> count + q);
        }
        device.sendPairs(bra, ket, weights, first);
        double[] rows =
            device.launch(
                Range.create(engine.target(), itemsFor(count, group), group), engine.device());
        collect(rows, capacity, pairs, first, count, results);
      }
    }
    return results;
  }

  /** Returns the work items that hold this many pairs, in whole groups. */
  private static int itemsFor(int pairs, int group) {
    return ((pairs - 1) / (LANES * group) + 1) * group;
  }

  private static double[][] columns(double[][] features, int[] bra, int[] ket) {
    int[] terms = IntStream.concat(IntStream.of(bra), IntStream.of(ket)).toArray();
    return Arrays.stream(features)
        .map(row -> IntStream.of(terms).mapToDouble(term -> row[term]).toArray())
        .toArray(double[][]::new);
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

  private void collect(
      double[] rows, int capacity, Pairs pairs, int first, int count, Harvest results) {
    int row = 0;
    for (; row < program.outputs(); row++) {
      System.arraycopy(rows, row * capacity, results.outputs()[row], first, count);
    }
    for (Instruction.Scatter scatter : encoding.scatters()) {
      int[] terms = scatter.side() == Instruction.Side.BRA ? pairs.bra() : pairs.ket();
      for (int i = 0; i < scatter.length(); i++, row++) {
        double[] sums = results.sums()[scatter.feature() + i];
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
