package org.sogtnn.spi;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.sogtnn.api.InputException;

/** Named arrays of numbers: all that a plugin needs to continue exactly where it stood. */
public record SavedState(Map<String, double[]> arrays) {
  /** Copies the map, sorted by name. */
  public SavedState {
    arrays = Collections.unmodifiableMap(new TreeMap<>(arrays));
  }

  /** Returns the array of this name. */
  public double[] get(String name) {
    double[] array = arrays.get(name);
    if (array == null) {
      throw new InputException("The saved state lacks '" + name + "'.");
    }
    return array;
  }

  /** Returns the first number of the array of this name. */
  public double number(String name) {
    return get(name)[0];
  }
}
