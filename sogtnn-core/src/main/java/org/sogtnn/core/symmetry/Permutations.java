package org.sogtnn.core.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The orderings of a few things. */
public final class Permutations {
  private Permutations() {}

  /** Returns all orderings of 0 to {@code count - 1}, the identity first. */
  public static List<int[]> all(int count) {
    if (count == 0) {
      return List.of(new int[0]);
    }
    List<int[]> result = new ArrayList<>();
    for (int[] shorter : all(count - 1)) {
      for (int place = count - 1; place >= 0; place--) {
        int[] longer = Arrays.copyOf(shorter, count);
        System.arraycopy(shorter, place, longer, place + 1, count - 1 - place);
        longer[place] = count - 1;
        result.add(longer);
      }
    }
    return result;
  }

  /** Returns 1 if an even number of swaps sorts these distinct numbers, and otherwise -1. */
  public static int sign(int[] order) {
    int sign = 1;
    for (int i = 0; i < order.length; i++) {
      for (int j = 0; j < i; j++) {
        sign = order[j] > order[i] ? -sign : sign;
      }
    }
    return sign;
  }

  /** Returns a copy with two entries swapped. */
  public static int[] swapped(int[] order, int i, int j) {
    int[] result = order.clone();
    result[i] = order[j];
    result[j] = order[i];
    return result;
  }

  /** Returns the ordering of two groups that stand side by side, given each group's own. */
  public static int[] joined(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second).map(i -> first.length + i))
        .toArray();
  }
}
