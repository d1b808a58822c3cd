package org.sogtnn.runtime;

import java.util.stream.Stream;

/** The parts of a run, with the codes that checkpoints hold. */
enum Phase {
  /** Terms are added in stages. */
  GROWING(0),
  /** All terms relax at the final rank. */
  RELAXING(1),
  /** The terms adjust to a finer operator, before it is checked. */
  SHARPENING(2),
  /** The last steps use an operator that meets the tolerance. */
  POLISHING(3);

  private final int code;

  Phase(int code) {
    this.code = code;
  }

  static Phase of(int code) {
    return Stream.of(values()).filter(phase -> phase.code == code).findFirst().orElseThrow();
  }

  int code() {
    return code;
  }
}
