package org.sogtnn.core.superposition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.kernel.PairKernel.Pairs;

class PairingsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 1023, 1024, 1025, 1600})
  void theBatchesFillEachEntryAndHoldEachPairOnce(int rank) {
    double[][] matrix = new double[rank][rank];
    int count = 0;
    for (Pairs batch : Pairings.batches(rank)) {
      double[] values = new double[batch.size()];
      Arrays.setAll(values, q -> entry(batch.bra()[q], batch.ket()[q]));
      Pairings.fill(matrix, batch, values);
      count += batch.size();
    }
    assertEquals(rank * (rank + 1) / 2, count);
    assertArrayEquals(Matrices.of(rank, rank, PairingsTest::entry), matrix);
  }

  private static double entry(int s, int t) {
    return 1 + 1e4 * Math.max(s, t) + Math.min(s, t);
  }
}
