package org.sogtnn.ansatz.product;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.sogtnn.spi.SavedState;

/**
 * What the latest stage of growth has gained.
 *
 * @param rank the rank before that stage; zero if the function has never grown
 * @param loss the loss at that rank
 */
record GrowthRecord(int rank, double loss) {
  static final GrowthRecord NONE = new GrowthRecord(0, 0);

  /** The name of its array in a checkpoint. */
  static final String KEY = "grown";

  static GrowthRecord restore(SavedState state) {
    double[] saved = state.arrays().get(KEY);
    return saved == null ? NONE : new GrowthRecord((int) saved[0], saved[1]);
  }

  /** Returns this record for an operator that has shifted the loss. */
  GrowthRecord shifted(double change) {
    return new GrowthRecord(rank, loss + change);
  }

  double[] save() {
    return new double[] {rank, loss};
  }

  /**
   * Returns the gain per unit of ln(rank), given the present rank and loss; none before any growth.
   */
  OptionalDouble gain(int presentRank, DoubleSupplier presentLoss) {
    return rank == 0 || presentRank <= rank
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            (loss - presentLoss.getAsDouble()) / Math.log((double) presentRank / rank));
  }
}
