package org.sogtnn.spi.kernel;

import java.util.List;

/**
 * Straight-line arithmetic that turns the features of two terms into matrix elements, or into their
 * derivatives. Every pair runs the same instructions on its own registers, so a back end can spread
 * pairs over vector lanes, threads or a GPU without knowing any physics.
 *
 * <p>A term's features are the numbers that describe it, such as its factors' values at the nodes.
 * A register holds one number of the pair's working memory. Register 0 holds 1 and is never
 * written. Every other is written before it is read, and no instruction writes a register that it
 * reads, except to add to it.
 *
 * @param registers how many a pair needs
 * @param outputs how many values a pair yields
 * @param instructions in order of execution
 */
public record PairProgram(int registers, int outputs, List<Instruction> instructions) {
  /** Copies the instructions. */
  public PairProgram {
    instructions = List.copyOf(instructions);
  }

  /** Returns whether any instruction adds to the sums over pairs. */
  public boolean scatters() {
    return instructions.stream().anyMatch(Instruction.Scatter.class::isInstance);
  }
}
