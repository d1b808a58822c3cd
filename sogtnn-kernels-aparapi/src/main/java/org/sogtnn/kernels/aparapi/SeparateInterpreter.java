package org.sogtnn.kernels.aparapi;

import org.sogtnn.spi.kernel.PairProgram;

/**
 * The kernel for a CPU, which runs one item at a time, and so wants that item's registers together.
 */
final class SeparateInterpreter extends Interpreter {

  SeparateInterpreter(PairProgram program, Encoding encoding) {
    super(program, encoding);
  }

  @Override
  int stride() {
    return LANES;
  }
}
