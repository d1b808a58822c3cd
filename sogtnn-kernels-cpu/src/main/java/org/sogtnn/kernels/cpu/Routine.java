package org.sogtnn.kernels.cpu;

/** The generated code of one {@link Template}. */
interface Routine {
  /** Runs a {@link Fragment} that fits it on all lanes of a block. */
  void run(double[] registers, int[] addresses, double[] factors);
}
