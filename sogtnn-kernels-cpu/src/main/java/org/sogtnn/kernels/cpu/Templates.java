package org.sogtnn.kernels.cpu;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Finds the fragments of a program that can share generated code. Those have one shape, and mostly
 * the same addresses and factors. What they agree on is written into the code, since looking up an
 * address and checking its bounds costs more than the arithmetic.
 */
final class Templates {
  /**
   * An entry is fixed if this share of the fragments agree on it. The others get their own code.
   */
  private static final double MAJORITY = 0.8;

  private Templates() {}

  /** Returns the template of each fragment. */
  static IdentityHashMap<Fragment, Template> of(List<Fragment> fragments) {
    IdentityHashMap<Fragment, Template> templates = new IdentityHashMap<>();
    for (List<Fragment> alike :
        fragments.stream().collect(Collectors.groupingBy(Fragment::shape)).values()) {
      List<Fragment> left = alike;
      while (!left.isEmpty()) {
        Template ofMost = agreed(left, MAJORITY);
        Template template = left.stream().anyMatch(ofMost::fits) ? ofMost : agreed(left, 1);
        left.stream().filter(template::fits).forEach(fragment -> templates.put(fragment, template));
        left = left.stream().filter(fragment -> !templates.containsKey(fragment)).toList();
      }
    }
    return templates;
  }

  private static Template agreed(List<Fragment> alike, double share) {
    Fragment first = alike.get(0);
    return new Template(
        first.shape(),
        agreed(alike, share, first.addresses().length, (fragment, k) -> fragment.addresses()[k]),
        agreed(alike, share, first.factors().length, (fragment, k) -> fragment.factors()[k]));
  }

  private static <T> Map<Integer, T> agreed(
      List<Fragment> alike, double share, int entries, BiFunction<Fragment, Integer, T> entry) {
    Map<Integer, T> fixed = new HashMap<>();
    for (int k = 0; k < entries; k++) {
      Map<T, Integer> votes = new HashMap<>();
      for (Fragment fragment : alike) {
        T value = entry.apply(fragment, k);
        if (votes.merge(value, 1, Integer::sum) >= share * alike.size()) {
          fixed.put(k, value);
          break;
        }
      }
    }
    return fixed;
  }
}
