package org.sogtnn.api;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * How far an energy is thought to lie above the exact level. It is an estimate, never a bound.
 *
 * @param parts the hartree that each cause contributes, by name, such as {@code rank} or {@code
 *     basis}; empty if the run gives no basis for an estimate
 * @param explanation a sentence that says what the estimate rests on, or why there is none
 */
public record ErrorEstimate(Map<String, Double> parts, String explanation) {
  /** Copies the parts, sorted by name. */
  public ErrorEstimate {
    parts = Collections.unmodifiableMap(new TreeMap<>(parts));
  }

  /** Returns the absence of an estimate, with the reason for it. */
  public static ErrorEstimate none(String reason) {
    return new ErrorEstimate(Map.of(), reason);
  }

  /** Returns the sum of the parts, or nothing if there is no estimate. */
  public OptionalDouble hartree() {
    return parts.values().stream().mapToDouble(Double::doubleValue).reduce(Double::sum);
  }
}
