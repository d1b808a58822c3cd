package org.sogtnn.api;

import java.util.Map;
import org.sogtnn.spi.Model;

/** A job that has been checked and wired, ready to solve. It serves one thread at a time. */
public interface Run {
  /** Returns the system. */
  QuantumSystem system();

  /** Returns the energy of the nuclei's interaction with each other. */
  double nuclearRepulsion();

  /** Returns every effective setting; values are text, numbers or maps of them. */
  Map<String, Object> settings();

  /** Returns an estimate of the heap that solving needs. */
  long memoryBytes();

  /** Returns the ansatz as applied to this job, for callers that take their own steps. */
  Model model();

  /** Returns the bytes that its back end has sent to a device and fetched from it so far. */
  default long bytesMoved() {
    return 0;
  }

  /** Trains the wavefunction, then evaluates it. */
  Result solve(Monitor monitor);
}
