package org.sogtnn.kernels.cpu;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The routine of one template, which all kernels of the process share. It is generated only when
 * its fragments have run often enough to repay that, so short runs never pay for it.
 */
final class SharedRoutine {
  /** Interpreting a fragment for this many blocks takes about as long as compiling it. */
  private static final long WORTHWHILE_BLOCKS = 500_000;

  /** The process forgets all templates when it has seen this many; open kernels keep theirs. */
  private static final int MOST_TEMPLATES = 2000;

  private static final Map<Template, SharedRoutine> ALL = new ConcurrentHashMap<>();

  private final Template template;
  private final AtomicLong blocks = new AtomicLong();
  private volatile @Nullable Routine routine;

  private SharedRoutine(Template template) {
    this.template = template;
  }

  static SharedRoutine of(Template template) {
    if (ALL.size() > MOST_TEMPLATES) {
      ALL.clear();
    }
    return ALL.computeIfAbsent(template, SharedRoutine::new);
  }

  /** Returns the routine, or null while the interpreter is quicker. */
  @Nullable Routine ifQuick() {
    return routine;
  }

  /** Counts blocks for which a fragment was run, and has it compiled when they are enough. */
  void count(long more, WarmUp.Example example) {
    long before = blocks.getAndAdd(more);
    if (before < WORTHWHILE_BLOCKS && before + more >= WORTHWHILE_BLOCKS) {
      WarmUp.start(template, example, quick -> routine = quick);
    }
  }
}
