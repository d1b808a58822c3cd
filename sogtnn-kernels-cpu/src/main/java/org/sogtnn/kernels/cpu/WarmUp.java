package org.sogtnn.kernels.cpu;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Generates a routine in the background, and hands it over once it beats the interpreter. Until the
 * JIT compiler has optimised it, vector code is some forty times slower, so it is first exercised
 * on spare numbers.
 */
final class WarmUp {
  /** The JIT compiler has been asked by this many calls, and more would only take its core. */
  private static final int EAGER_CALLS = 4000;

  private static final int CALLS_TIMED_TOGETHER = 20;

  /** The interpreter's time is the least of this many, since the cores are busy. */
  private static final int TIMINGS = 10;

  /** After a much longer pause, the JIT compiler would drop the routine from its queue. */
  private static final Duration PAUSE = Duration.ofMillis(5);

  /** The JIT compiler needs about a second for a routine, if it has nothing else to do. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /** It sometimes leaves vectors on the heap, and then mostly does better with a fresh class. */
  private static final int ATTEMPTS = 5;

  private static final Executor BACKGROUND =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), WarmUp::daemon);

  /**
   * One use of a routine.
   *
   * @param interpreted the interpreter's step for that fragment
   * @param registers how many its program has
   */
  record Example(Fragment fragment, Consumer<Block> interpreted, int registers) {}

  private final Example example;
  private final Block spare;

  private WarmUp(Example example) {
    this.example = example;
    spare = new Block(new VectorLanes(), example.registers);
  }

  static void start(Template template, Example example, Consumer<Routine> whenQuick) {
    attempt(ATTEMPTS, template, example, whenQuick);
  }

  private static void attempt(
      int left, Template template, Example example, Consumer<Routine> whenQuick) {
    BACKGROUND.execute(
        () -> {
          Routine routine = Bytecode.of(template);
          if (new WarmUp(example).becomesQuicker(block -> example.fragment.run(routine, block))) {
            whenQuick.accept(routine);
          } else if (left > 1) {
            attempt(left - 1, template, example, whenQuick);
          }
        });
  }

  private boolean becomesQuicker(Consumer<Block> generated) {
    long toBeat = Long.MAX_VALUE;
    for (int k = 0; k < TIMINGS; k++) {
      toBeat = Math.min(toBeat, nanoseconds(example.interpreted));
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (int calls = 0; System.nanoTime() - deadline < 0; calls += CALLS_TIMED_TOGETHER) {
      if (nanoseconds(generated) < toBeat) {
        return true;
      }
      if (calls > EAGER_CALLS) {
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
    return false;
  }

  private long nanoseconds(Consumer<Block> step) {
    // Numbers that had dwindled towards zero would slow some processors down.
    for (int address : example.fragment.addresses()) {
      Arrays.fill(spare.registers(), address, address + VectorLanes.WIDTH, 1);
    }
    long start = System.nanoTime();
    for (int k = 0; k < CALLS_TIMED_TOGETHER; k++) {
      step.accept(spare);
    }
    return System.nanoTime() - start;
  }

  private static Thread daemon(Runnable task) {
    var thread = new Thread(task, "sogtnn-warm-up");
    thread.setDaemon(true);
    return thread;
  }
}
