package org.sogtnn.spi;

import java.util.List;
import java.util.function.Supplier;

/**
 * The further functions that a property of a solved state needs. The solver grows and trains them
 * in stages, and measures the property after each.
 *
 * @param <T> the property, in the frame of {@link Problem#system}
 * @param trials the functions; their losses need not be energies
 * @param measurement gives the property from the functions as they stand
 * @param refinement gives a closer value at a higher cost, by mending the solved state where the
 *     property feels its error most. It is asked once, at the end.
 */
public record Response<T>(List<Trial> trials, Supplier<T> measurement, Supplier<T> refinement)
    implements AutoCloseable {
  /**
   * One excited state, with the copies of it that equivalent axes give.
   *
   * @param energy its total energy
   * @param copies how many states it stands for
   * @param length their oscillator strength in the length form, summed
   * @param velocity the same in the velocity form
   */
  public record Level(double energy, int copies, double length, double velocity) {}

  @Override
  public void close() {
    trials.forEach(Trial::close);
  }
}
