package org.sogtnn.core.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sogtnn.api.StateSymmetry;
import org.sogtnn.spi.Problem;

/**
 * A symmetry that a state can have: the sign that it takes under each mirror and each swap of axes.
 * It is a one-dimensional representation of their group, with the projector (1/|G|) Σ_g χ(g) g.
 *
 * @param parities for each axis: e for even, o for odd, or - where no mirror is applied
 * @param swapped the axes that are permuted among each other; they have one parity
 * @param swapSign the sign that each swap brings
 */
public record Sector(String parities, List<Integer> swapped, int swapSign) {
  /** Returns a sector of mirrors alone. */
  public static Sector of(String parities) {
    return new Sector(parities, List.of(), 1);
  }

  /** Returns the sector that a goal names, if any. */
  public static Optional<Sector> named(Problem.Goal goal) {
    StateSymmetry asked = goal.stateSymmetry();
    return asked.parities().isEmpty()
        ? Optional.empty()
        : Optional.of(new Sector(asked.parities(), asked.swapped(), asked.swapSign()));
  }

  /** Returns whether an axis has a parity. */
  public boolean mirrors(int axis) {
    return parities.charAt(axis) != '-';
  }

  /** Returns the lowest degree of a polynomial in the electrons' coordinates with this symmetry. */
  public int leastDegree() {
    int odd = parities.replaceAll("[e-]", "").length();
    boolean evenAxes = !swapped.isEmpty() && parities.charAt(swapped.get(0)) == 'e';
    return odd + (swapSign < 0 && evenAxes ? swapped.size() * (swapped.size() - 1) : 0);
  }

  /** Returns this sector without its mirrors and swaps of the other axes. */
  public Sector restrictedTo(IntPredicate axes) {
    String kept =
        IntStream.range(0, parities.length())
            .mapToObj(axis -> axes.test(axis) ? parities.substring(axis, axis + 1) : "-")
            .collect(Collectors.joining());
    return swapped.stream().allMatch(axes::test) ? new Sector(kept, swapped, swapSign) : of(kept);
  }

  /** Returns the projector as a weighted sum of operations, the identity first. */
  public List<Operation> projector() {
    int dimensions = parities.length();
    int[] mirrored = IntStream.range(0, dimensions).filter(this::mirrors).toArray();
    List<int[]> orders = Permutations.all(swapped.size());
    List<Operation> operations = new ArrayList<>();
    for (int[] order : orders) {
      int[] source = IntStream.range(0, dimensions).toArray();
      for (int k = 0; k < order.length; k++) {
        source[swapped.get(k)] = swapped.get(order[k]);
      }
      for (int flips = 0; flips < 1 << mirrored.length; flips++) {
        int[] sign = new int[dimensions];
        Arrays.fill(sign, 1);
        double character = swapSign < 0 ? Permutations.sign(order) : 1;
        for (int k = 0; k < mirrored.length; k++) {
          if ((flips >> k & 1) == 1) {
            sign[mirrored[k]] = -1;
            character *= parities.charAt(mirrored[k]) == 'o' ? -1 : 1;
          }
        }
        operations.add(new Operation(source, sign, character / (orders.size() << mirrored.length)));
      }
    }
    return operations;
  }

  /** Returns the parities, then the swapped axes with their sign: {@code eeo xy+}. */
  @Override
  public String toString() {
    String axes =
        swapped.stream().map(axis -> "xyz".substring(axis, axis + 1)).collect(Collectors.joining());
    return swapped.isEmpty() ? parities : parities + " " + axes + (swapSign < 0 ? "-" : "+");
  }
}
