package org.sogtnn.kernels.cpu;

import java.util.Map;

/**
 * What one routine is generated from: a shape, and the entries of its tables that are fixed, by
 * index.
 */
record Template(Shape shape, Map<Integer, Integer> addresses, Map<Integer, Double> factors) {

  /** Returns whether a fragment of this shape has all the fixed entries. */
  boolean fits(Fragment fragment) {
    return addresses.entrySet().stream()
            .allMatch(fixed -> fixed.getValue() == fragment.addresses()[fixed.getKey()])
        && factors.entrySet().stream()
            .allMatch(fixed -> fixed.getValue().equals(fragment.factors()[fixed.getKey()]));
  }
}
