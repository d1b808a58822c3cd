package org.sogtnn.ansatz.determinant;

import java.util.HashMap;
import java.util.Map;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.space.Folding;
import org.sogtnn.spi.kernel.Instruction.Side;

/** Loads the factors of a pair of terms into a formula, each only once. */
public final class FeatureLoads {
  private record Span(Side side, int feature) {}

  private final Graph graph;
  private final Features features;
  private final Map<Span, Value> loaded = new HashMap<>();

  /** Begins with nothing loaded. */
  public FeatureLoads(Graph graph, Features features) {
    this.graph = graph;
    this.features = features;
  }

  /** Returns the layout of the features. */
  public Features features() {
    return features;
  }

  /** Returns one half of a folded axis of a factor; see {@link Features#index} for the kind. */
  public Value half(Side side, int electron, int axis, int kind, int half) {
    Folding folding = features.axes().get(axis).folding();
    return loaded
        .computeIfAbsent(
            new Span(side, features.index(electron, axis, kind)),
            span -> graph.load(side, span.feature, folding.nodes()))
        .slice(half * folding.size(), folding.size());
  }
}
