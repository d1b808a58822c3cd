package org.sogtnn.runtime;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How the energy falls with the rank, continued to infinite rank.
 *
 * <p>With x = rank + offset, the error is taken to be A x^-p. Each stage of growth gives a rate,
 * its gain over its step in ln x, which is p A x^-p at the stage's middle. A straight line through
 * ln rate against ln x gives A and p.
 *
 * @param rank the last rank whose stage was completed
 * @param loss the loss at the end of that stage
 * @param remaining what all further stages would gain
 * @param exponent p
 * @param offset what is added to a rank
 */
record RankTrend(int rank, double loss, double remaining, double exponent, double offset) {
  /** The loss at one rank, after the same effort as at the others. */
  record Stage(int rank, double loss) {}

  /** Earlier stages than these follow the shells, and not the tail that is to be continued. */
  private static final int FITTED_GAINS = 4;

  /** A few noisy gains fix the exponent poorly, so it is drawn towards this usual value. */
  private static final double USUAL_EXPONENT = 3;

  /** The weight of the usual exponent, as a sum of squared deviations of ln x. */
  private static final double USUAL_WEIGHT = 0.03;

  private static final double LEAST_EXPONENT = 1;
  private static final double GREATEST_EXPONENT = 8;

  /**
   * Returns the trend of two or more stages.
   *
   * @param electrons how many; about that many terms each gain alike before the tail begins
   * @param negligible a gain too small to be told from none
   */
  static Optional<RankTrend> of(List<Stage> stages, int electrons, double negligible) {
    if (stages.size() < 2) {
      return Optional.empty();
    }
    List<Stage> last = stages.subList(Math.max(0, stages.size() - FITTED_GAINS - 1), stages.size());
    double offset = electrons;
    var line = new SimpleRegression();
    double meanPlace = 0;
    double meanRate = 0;
    for (int k = 1; k < last.size(); k++) {
      double from = Math.log(last.get(k - 1).rank + offset);
      double to = Math.log(last.get(k).rank + offset);
      double gain = Math.max(negligible, last.get(k - 1).loss - last.get(k).loss);
      double logRate = Math.log(gain / (to - from));
      line.addData((from + to) / 2, logRate);
      meanPlace += (from + to) / 2 / (last.size() - 1);
      meanRate += logRate / (last.size() - 1);
    }
    double spread = line.getN() < 2 ? 0 : line.getXSumSquares();
    double slope =
        (USUAL_WEIGHT * USUAL_EXPONENT - (spread == 0 ? 0 : line.getSumOfCrossProducts()))
            / (USUAL_WEIGHT + spread);
    double exponent = Math.max(LEAST_EXPONENT, Math.min(GREATEST_EXPONENT, slope));
    Stage end = last.get(last.size() - 1);
    double rate = Math.exp(meanRate - slope * (Math.log(end.rank + offset) - meanPlace));
    return Optional.of(new RankTrend(end.rank, end.loss, rate / exponent, exponent, offset));
  }

  /** Returns what would remain after a stage at another rank. */
  double remainingAt(int otherRank) {
    return remaining * Math.pow((rank + offset) / (otherRank + offset), exponent);
  }
}
