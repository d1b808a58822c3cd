package org.sogtnn.kernels.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * Cuts a program into fragments that can be compiled, and the instructions between them. Cuts fall
 * where the fewest results are alive. That saves stores, and it cuts each repetition within a
 * formula at the same places, which gives them the same shapes.
 */
final class Stretches {
  /** With many more terms than this, the JIT compiler gives up, or leaves vectors on the heap. */
  private static final int MOST_TERMS = 88;

  /** With fewer than this, the call costs as much as compiling saves. */
  private static final int FEWEST_TERMS = 8;

  /** Consecutive instructions, and their fragment if they make one. */
  record Stretch(List<Instruction> instructions, Optional<Fragment> fragment) {}

  private final List<Instruction> instructions;
  private final IntUnaryOperator address;
  private final Lifetimes lifetimes;
  private final int[] termsBefore;
  private final List<Stretch> stretches = new ArrayList<>();

  /** The first instruction that no stretch holds yet. */
  private int done;

  private Stretches(PairProgram program, IntUnaryOperator address) {
    this.address = address;
    instructions = program.instructions();
    lifetimes = new Lifetimes(program);
    termsBefore = new int[instructions.size() + 1];
    for (int k = 0; k < instructions.size(); k++) {
      int terms = instructions.get(k) instanceof Instruction.Sum sum ? sum.products().size() : 1;
      termsBefore[k + 1] = termsBefore[k] + terms;
    }
  }

  /** Returns the stretches in order, given where a register begins in a block's array. */
  static List<Stretch> of(PairProgram program, IntUnaryOperator address) {
    var all = new Stretches(program, address);
    int size = all.instructions.size();
    int from = 0;
    for (int k = 0; k <= size; k++) {
      if (k == size || !Fragment.holds(all.instructions.get(k))) {
        all.cut(from, k);
        from = k + 1;
      }
    }
    all.interpretUpTo(size);
    return all.stretches;
  }

  private void cut(int from, int to) {
    int terms = termsBefore[to] - termsBefore[from];
    if (terms > MOST_TERMS && to - from > 1) {
      int place = quietest(from, to);
      cut(from, place);
      cut(place, to);
    } else if (terms >= FEWEST_TERMS && terms <= MOST_TERMS) {
      interpretUpTo(from);
      List<Instruction> part = instructions.subList(from, to);
      Fragment fragment = Fragment.of(part, k -> lifetimes.lastReader(from + k) >= to, address);
      stretches.add(new Stretch(part, Optional.of(fragment)));
      done = to;
    }
  }

  /** Returns the place in the middle half where the fewest results are alive. */
  private int quietest(int from, int to) {
    int margin = Math.max(1, (to - from) / 4);
    int best = from + margin;
    for (int place = best + 1; place <= to - margin; place++) {
      if (lifetimes.aliveBefore(place) < lifetimes.aliveBefore(best)) {
        best = place;
      }
    }
    return best;
  }

  private void interpretUpTo(int end) {
    if (done < end) {
      stretches.add(new Stretch(instructions.subList(done, end), Optional.empty()));
    }
  }
}
