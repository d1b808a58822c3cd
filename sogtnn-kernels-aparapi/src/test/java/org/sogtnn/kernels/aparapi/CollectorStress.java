package org.sogtnn.kernels.aparapi;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * Runs a kernel while another thread keeps the collector moving arrays. It is a program of its own,
 * since a corrupt heap can take the JVM down.
 */
final class CollectorStress {
  private static final int ROUNDS = 400;

  /** Outputs the product of the two terms' features. */
  static final PairProgram PRODUCT =
      new PairProgram(
          4,
          1,
          List.of(
              new Instruction.Load(1, 1, Instruction.Side.BRA, 0),
              new Instruction.Load(2, 1, Instruction.Side.KET, 1),
              new Instruction.Sum(3, 1, false, List.of(new Instruction.Product(1, 1, 0, 2, 0))),
              new Instruction.Output(3, 0)));

  private CollectorStress() {}

  public static void main(String[] args) {
    var litter = new Thread(CollectorStress::litter);
    litter.setDaemon(true);
    var random = new Random(1);
    try (PairKernel kernel = OpenClEngine.open("0", 1).compile(PRODUCT)) {
      litter.start();
      for (int round = 1; round <= ROUNDS; round++) {
        // Each round is larger, so the kernel's arrays are new and still young enough to move.
        if (!multiplies(kernel, 4 * round, 4 * round, random)) {
          System.out.println("wrong numbers in round " + round);
          System.exit(1);
        }
      }
    }
    System.out.println(
        ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(GarbageCollectorMXBean::getCollectionCount)
            .sum());
  }

  /** Returns whether a kernel of {@link #PRODUCT} is right on random pairs. */
  static boolean multiplies(PairKernel kernel, int terms, int count, Random random) {
    double[][] features = {random.doubles(terms).toArray(), random.doubles(terms).toArray()};
    int[] bra = random.ints(count, 0, terms).toArray();
    int[] ket = random.ints(count, 0, terms).toArray();
    double[] expected = new double[count];
    Arrays.setAll(expected, q -> features[0][bra[q]] * features[1][ket[q]]);
    return Arrays.equals(
        expected,
        kernel.run(features, new PairKernel.Pairs(bra, ket), new double[0][]).outputs()[0]);
  }

  /** Keeps some arrays alive for a while, and checks that nothing has written into them. */
  private static void litter() {
    long[][] kept = new long[16][0];
    for (long stamp = 0; ; stamp++) {
      int slot = (int) (stamp % kept.length);
      for (long value : kept[slot]) {
        if (value != stamp - kept.length) {
          System.out.println("an unrelated array was overwritten");
          System.exit(1);
        }
      }
      kept[slot] = new long[512];
      Arrays.fill(kept[slot], stamp);
    }
  }
}
