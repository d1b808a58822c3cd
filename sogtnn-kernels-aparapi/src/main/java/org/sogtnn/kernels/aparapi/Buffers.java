package org.sogtnn.kernels.aparapi;

import java.util.Arrays;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * The arrays of an {@link Interpreter}, and their traffic to and from the device.
 *
 * <p>The program, its constants and the lists of pairs are sent only when they change. Registers
 * and each pair's share of the gradient never leave the device. Aparapi builds a buffer anew from
 * its Java array if the collector has moved that, so nothing is kept on the device alone from one
 * launch to the next. The fields are not private, since Aparapi translates no accessors.
 */
abstract class Buffers extends DeviceOnlyKernel {
  static final int LANES = 4;

  final int[] code;
  final double[] constants;
  final int codeLength;
  final int registerCount;

  /** For each feature the rows that are added up to its sums, and where each feature's begin. */
  final int[] featureRows;

  final int[] featureStarts;

  /** The features that have rows. */
  final int summedFeatures;

  int items;

  /** The work items in a group. */
  int group;

  /** The pairs in one round, in the whole launch, and in its whole rounds. */
  int capacity;

  int pairCount;
  int padded;
  int termCount;
  double[] registers = new double[1];
  double[] rows = new double[1];
  double[] features = new double[1];
  double[] weights = new double[1];
  double[] outputs = new double[1];
  double[] sums = new double[1];
  int[] terms = new int[1];
  int[] members = new int[1];
  int[] starts = new int[1];

  private final int outputCount;
  private final int rowCount;
  private PairKernel.Pairs sent = new PairKernel.Pairs(new int[0], new int[0]);
  private long bytes;

  Buffers(PairProgram program, Encoding encoding) {
    code = encoding.code();
    constants = encoding.constants();
    codeLength = code.length;
    registerCount = program.registers();
    outputCount = program.outputs();
    rowCount = encoding.rows();
    featureRows = encoding.featureRows();
    featureStarts = encoding.featureStarts();
    summedFeatures = featureStarts.length - 1;
    setExplicit(true);
  }

  /** Returns the bytes sent and fetched since the last call. */
  long takeBytes() {
    long taken = bytes;
    bytes = 0;
    return taken;
  }

  /** Sizes the buffers and sends the lists of pairs, unless the last launch had the same ones. */
  void arrange(
      PairKernel.Pairs pairs, int ofTerms, int itemCount, int itemsInGroup, int pairsInRound) {
    if (capacity == pairsInRound
        && items == itemCount
        && termCount == ofTerms
        && group == itemsInGroup
        && Arrays.equals(sent.bra(), pairs.bra())
        && Arrays.equals(sent.ket(), pairs.ket())) {
      return;
    }
    sent = new PairKernel.Pairs(pairs.bra().clone(), pairs.ket().clone());
    group = itemsInGroup;

    items = itemCount;
    capacity = pairsInRound;
    termCount = ofTerms;
    pairCount = pairs.size();
    padded = PairLists.rounds(pairCount, capacity) * capacity;
    registers = sized(registers, items * LANES * registerCount);
    rows = sized(rows, capacity * rowCount);
    outputs = sized(outputs, padded * outputCount);
    sums = sized(sums, summedFeatures * termCount);
    PairLists lists = PairLists.of(pairs, capacity, summedFeatures == 0 ? 0 : termCount);
    terms = lists.terms();
    members = lists.members();
    starts = lists.starts();
    // A new array makes Aparapi set up its buffers again.
    put(terms).put(members).put(starts).put(code).put(constants);
    put(featureRows).put(featureStarts);
    bytes += lists.bytes() + (long) Double.BYTES * constants.length;
    bytes += (long) Integer.BYTES * (code.length + featureRows.length + featureStarts.length);
  }

  void send(double[][] ofTerms, double[][] ofPairs) {
    features = send(features, ofTerms, termCount);
    weights = send(weights, ofPairs, padded);
  }

  private double[] send(double[] buffer, double[][] table, int rowLength) {
    double[] flat = sized(buffer, table.length * rowLength);
    for (int k = 0; k < table.length; k++) {
      System.arraycopy(table[k], 0, flat, k * rowLength, table[k].length);
    }
    put(flat);
    bytes += (long) Double.BYTES * flat.length;
    return flat;
  }

  /** Returns the results of a launch, given the number of features. */
  PairKernel.Harvest fetch(int featureCount) {
    var harvest =
        new PairKernel.Harvest(
            new double[outputCount][pairCount],
            new double[summedFeatures == 0 ? 0 : featureCount][termCount]);
    fetch(outputs, harvest.outputs(), outputCount, padded);
    fetch(sums, harvest.sums(), summedFeatures, termCount);
    return harvest;
  }

  private void fetch(double[] buffer, double[][] table, int count, int rowLength) {
    if (count > 0) {
      get(buffer);
      bytes += (long) Double.BYTES * buffer.length;
    }
    for (int k = 0; k < count; k++) {
      System.arraycopy(buffer, k * rowLength, table[k], 0, table[k].length);
    }
  }

  private static double[] sized(double[] buffer, int length) {
    return buffer.length == Math.max(1, length) ? buffer : new double[Math.max(1, length)];
  }
}
