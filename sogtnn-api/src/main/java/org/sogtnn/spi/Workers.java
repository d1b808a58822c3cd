package org.sogtnn.spi;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** The threads of one run. */
public interface Workers {
  /** Returns how many tasks run at once. */
  int count();

  /** Runs tasks 0 to {@code tasks - 1} in any order, and returns when all are done. */
  void forEach(int tasks, IntConsumer task);

  /** Returns the results of tasks 0 to {@code tasks - 1}, in that order. */
  default <T> List<T> map(int tasks, IntFunction<T> task) {
    Map<Integer, T> results = Collections.synchronizedMap(new TreeMap<>());
    forEach(tasks, index -> results.put(index, task.apply(index)));
    return List.copyOf(results.values());
  }

  /**
   * Returns a function's value for each item, which it computes for batches of at most this size.
   */
  default <T> double[] inBatches(List<T> items, int size, Function<List<T>, double[]> function) {
    double[] values = new double[items.size()];
    forEach(
        (items.size() + size - 1) / size,
        batch -> {
          double[] part =
              function.apply(
                  items.subList(batch * size, Math.min(items.size(), (batch + 1) * size)));
          System.arraycopy(part, 0, values, batch * size, part.length);
        });
    return values;
  }
}
