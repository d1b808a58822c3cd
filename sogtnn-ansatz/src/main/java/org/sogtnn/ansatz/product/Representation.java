package org.sogtnn.ansatz.product;

import java.util.Map;
import org.sogtnn.spi.SavedState;

/**
 * The choices that fix what a trial function's parameters mean. A checkpoint holds them; one that
 * lacks a choice was written before it was offered, and has it as false or zero.
 *
 * @param widenings how often the box has been widened
 * @param coarsenings by how many steps the basis is coarser than the tolerance asks
 * @param refinements how often the basis has been enlarged, since the wavefunction was too rough
 * @param linear whether the networks have no hidden layers
 * @param cusp whether the terms are multiplied by a cusp factor
 */
record Representation(
    int widenings, int coarsenings, int refinements, boolean linear, boolean cusp) {
  static Representation restore(SavedState state) {
    return new Representation(
        (int) state.number("widenings"),
        optional(state, "coarsenings"),
        optional(state, "refinements"),
        optional(state, "linear") != 0,
        optional(state, "cusp") != 0);
  }

  private static int optional(SavedState state, String name) {
    return state.arrays().containsKey(name) ? (int) state.number(name) : 0;
  }

  Map<String, double[]> save() {
    return Map.of(
        "widenings",
        new double[] {widenings},
        "coarsenings",
        new double[] {coarsenings},
        "refinements",
        new double[] {refinements},
        "linear",
        new double[] {linear ? 1 : 0},
        "cusp",
        new double[] {cusp ? 1 : 0});
  }

  Representation widened() {
    return new Representation(widenings + 1, coarsenings, refinements, linear, cusp);
  }

  Representation coarsened(int steps) {
    return new Representation(widenings, steps, refinements, linear, cusp);
  }

  Representation refined(int times) {
    return new Representation(widenings, coarsenings, times, linear, cusp);
  }
}
