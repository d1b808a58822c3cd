package org.sogtnn.kernels.aparapi;

import org.sogtnn.spi.kernel.PairProgram;

/**
 * The kernel for a GPU. Neighbouring items read neighbouring memory, since each register of all
 * their pairs lies together.
 */
final class InterleavedInterpreter extends Interpreter {
  /**
   * The items that are interleaved: two warps of 32, or one wavefront of 64. A launch has a
   * multiple of this.
   */
  static final int NEIGHBOURS = 64;

  InterleavedInterpreter(PairProgram program, Encoding encoding) {
    super(program, encoding);
  }

  @Override
  int stride() {
    return NEIGHBOURS * LANES;
  }
}
