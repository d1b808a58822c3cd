package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankTrendTest {
  private static List<RankTrend.Stage> stages(DoubleUnaryOperator error, int... ranks) {
    return Arrays.stream(ranks)
        .mapToObj(rank -> new RankTrend.Stage(rank, -7 + error.applyAsDouble(rank)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 2, 3, 5, 7})
  void aPowerLawIsContinuedToItsLimit(double exponent) {
    DoubleUnaryOperator error = rank -> Math.pow(rank / 5, -exponent);
    RankTrend trend = RankTrend.of(stages(error, 33, 43, 56, 73, 95), 2, 1e-14).orElseThrow();
    assertEquals(1, trend.remaining() / error.applyAsDouble(95), 0.15);
    assertEquals(1, trend.remainingAt(120) / error.applyAsDouble(120), 0.2);
  }

  @Test
  void oneStageHasNoTrendAndAFlatOneLeavesNothing() {
    assertEquals(Optional.empty(), RankTrend.of(stages(rank -> 1, 7), 2, 1e-12));
    assertEquals(
        0, RankTrend.of(stages(rank -> 0, 7, 10, 14), 2, 1e-12).orElseThrow().remaining(), 1e-11);
  }
}
