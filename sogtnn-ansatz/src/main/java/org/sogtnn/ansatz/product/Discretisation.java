package org.sogtnn.ansatz.product;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.network.Network;
import org.sogtnn.core.space.Space;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** A space in one size of box, with everything built on it that trial functions share. */
final class Discretisation {
  private final Space space;
  private final Features features;
  private final List<Network> networks;
  private final double[] margins;
  private final Map<Integer, Space.Hamiltonian> training = new HashMap<>();
  private final Problem problem;
  private final boolean compressed;
  private Space.@Nullable Hamiltonian tight;

  Discretisation(Space space, double[] margins, Options options, Problem problem) {
    this.space = space;
    this.margins = margins;
    this.problem = problem;
    compressed = options.text("kernels").equals("split");
    features = new Features(space.axes(), problem.engine());
    networks =
        space.axes().stream()
            .map(axis -> new Network(axis, width(options, axis.size()), problem.engine()))
            .toList();
  }

  /** Hidden layers a little wider than the basis can give any factor. */
  static int width(Options options, int functions) {
    return options.integer("width", Math.max(40, functions + functions / 10));
  }

  Space space() {
    return space;
  }

  Features features() {
    return features;
  }

  double[] margins() {
    return margins;
  }

  List<Network> networks() {
    return networks;
  }

  /** Returns the training operator after this many tightenings. */
  Space.Hamiltonian training(int tightenings) {
    return training.computeIfAbsent(
        tightenings,
        k ->
            space.training(
                problem.goal().tolerance() / Math.pow(Energies.TIGHTENING, k), compressed));
  }

  Space.Hamiltonian tight() {
    if (tight == null) {
      tight = space.tight();
    }
    return tight;
  }
}
