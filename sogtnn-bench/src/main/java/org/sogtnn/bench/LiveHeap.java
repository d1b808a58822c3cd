package org.sogtnn.bench;

import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** A JMH profiler for the heap that survives a collection. */
public final class LiveHeap implements InternalProfiler {
  static final String LABEL = "live heap";

  @Override
  public String getDescription() {
    return LABEL;
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    return List.of(
        new ScalarResult(
            LABEL,
            (runtime.totalMemory() - runtime.freeMemory()) / 1048576.0,
            "MB",
            AggregationPolicy.MAX));
  }
}
