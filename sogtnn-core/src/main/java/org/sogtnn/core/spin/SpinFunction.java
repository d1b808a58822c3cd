package org.sogtnn.core.spin;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.api.Species;
import org.sogtnn.core.spin.Symmetriser.Permutation;
import org.sogtnn.core.symmetry.Permutations;

/**
 * The spin function χ of S = S_z: singlet pairs of neighbouring electrons, then spins up.
 * Antisymmetrising Φχ gives exact total spin, and acts on the spatial Φ as a Young operator does.
 */
final class SpinFunction {

  private final int electrons;

  /** Indexed by the set of electrons that are down. */
  private final double[] amplitudes;

  SpinFunction(Species fermions) {
    electrons = fermions.count();
    amplitudes = new double[1 << electrons];
    int pairs = fermions.spinDown();
    for (int choice = 0; choice < 1 << pairs; choice++) {
      int down = 0;
      for (int k = 0; k < pairs; k++) {
        down |= 1 << (2 * k + (choice >> k & 1));
      }
      amplitudes[down] = (Integer.bitCount(choice) % 2 == 0 ? 1 : -1) * Math.pow(0.5, pairs / 2.0);
    }
  }

  /** Returns the orders π with their weights sign(π) ⟨χ|πχ⟩ in a matrix element. */
  List<Permutation> elementWeights() {
    return weighted(this::overlap);
  }

  /** Returns the orders with their weights in the amplitude of one set of down electrons. */
  List<Permutation> amplitudeWeights(int down) {
    return weighted(order -> amplitudes[permuted(down, order)]);
  }

  /** Returns ⟨S²⟩ = N(4 - N)/4 + Σ ⟨P_ij⟩. */
  double squared() {
    int[] identity = IntStream.range(0, electrons).toArray();
    double sum = electrons * (4 - electrons) / 4.0;
    for (int i = 0; i < electrons; i++) {
      for (int j = 0; j < i; j++) {
        sum += overlap(Permutations.swapped(identity, i, j));
      }
    }
    return sum;
  }

  private List<Permutation> weighted(ToDoubleFunction<int[]> weight) {
    return Permutations.all(electrons).stream()
        .map(
            order -> new Permutation(order, Permutations.sign(order) * weight.applyAsDouble(order)))
        .filter(permutation -> Math.abs(permutation.weight()) > 1e-12)
        .toList();
  }

  private double overlap(int[] order) {
    return IntStream.range(0, amplitudes.length)
        .mapToDouble(down -> amplitudes[down] * amplitudes[permuted(down, order)])
        .sum();
  }

  /** Electron i takes the place {@code order[i]}. */
  private int permuted(int down, int[] order) {
    return IntStream.range(0, electrons).map(i -> (down >> i & 1) << order[i]).sum();
  }
}
