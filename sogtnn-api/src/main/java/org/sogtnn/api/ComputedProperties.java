package org.sogtnn.api;

import java.util.List;
import java.util.Optional;

/**
 * The properties of a result. One is absent if the job did not ask for it, or if a warning says why
 * it could not be computed.
 *
 * @param transitions in order of rising energy
 */
public record ComputedProperties(
    Optional<Forces> forces,
    Optional<Polarizability> polarizability,
    Optional<List<Transition>> transitions) {
  /** No property at all. */
  public static final ComputedProperties NONE =
      new ComputedProperties(Optional.empty(), Optional.empty(), Optional.empty());

  /** Returns these properties, with any that are absent taken from others. */
  public ComputedProperties or(ComputedProperties others) {
    return new ComputedProperties(
        forces.or(others::forces),
        polarizability.or(others::polarizability),
        transitions.or(others::transitions));
  }
}
