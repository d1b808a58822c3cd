package org.sogtnn.workflows.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sogtnn.api.InputException;
import org.sogtnn.workflows.internal.Text;

/**
 * The charge and spin that the Atomic Simulation Environment (ASE) writes as columns of extended
 * XYZ, one value for each atom. The net charge is the sum of {@code initial_charges}. The sum of
 * {@code initial_magmoms} is the excess of one spin over the other, so its size is the multiplicity
 * less one.
 */
final class AtomTotals {
  private static final String CHARGES = "initial_charges";
  private static final String MOMENTS = "initial_magmoms";

  /**
   * These columns hold another program's results. They are not used, but a sum other than zero
   * suggests an ion or an open shell, and earns a warning.
   */
  private static final List<String> COMPUTED_CHARGES = List.of("charge", "charges");

  private static final List<String> COMPUTED_MOMENTS = List.of("magmom", "magmoms");

  /** Files round their values, so a sum counts as whole within this: 3 × 0.33 must give 1. */
  private static final double ROUNDING = 0.02;

  private final XyzColumns columns;
  private final Map<String, double[]> sums = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  AtomTotals(XyzColumns columns) {
    this.columns = columns;
  }

  /** Adds the words of one atom's line. */
  void add(List<String> words) {
    for (List<String> names :
        List.of(List.of(CHARGES, MOMENTS), COMPUTED_CHARGES, COMPUTED_MOMENTS)) {
      for (String name : names) {
        columns.numbers(name, words).ifPresent(values -> add(name, values));
      }
    }
  }

  private void add(String name, double[] values) {
    double[] sum = sums.computeIfAbsent(name, unused -> new double[values.length]);
    Arrays.setAll(sum, k -> sum[k] + values[k]);
  }

  /** Returns the net charge. One that the comment states comes before the column's. */
  Optional<Integer> charge(Optional<Integer> stated) {
    if (sums.getOrDefault(CHARGES, new double[1]).length != 1) {
      throw new InputException("The column " + CHARGES + " must be one number wide.");
    }
    Optional<Integer> charge = statedOrSummed(stated, CHARGES, total(CHARGES), "charge");
    if (charge.isEmpty()) {
      COMPUTED_CHARGES.forEach(name -> noteComputed(name, "--charge"));
    }
    return charge;
  }

  /** Returns the multiplicity. Moments that sum to zero leave it the lowest possible. */
  Optional<Integer> multiplicity(Optional<Integer> stated) {
    Optional<Integer> unpaired =
        statedOrSummed(
            stated.map(value -> value - 1), MOMENTS, Math.abs(total(MOMENTS)), "multiplicity");
    if (unpaired.isEmpty()) {
      COMPUTED_MOMENTS.forEach(name -> noteComputed(name, "--multiplicity"));
    }
    return unpaired.map(count -> count + 1);
  }

  List<String> warnings() {
    return warnings;
  }

  private Optional<Integer> statedOrSummed(
      Optional<Integer> stated, String name, double sum, String key) {
    if (Math.abs(sum) <= ROUNDING) {
      return stated;
    }
    String finding = Text.format("The column %s sums to %.3f", name, total(name));
    if (stated.isPresent()) {
      if (Math.abs(sum - stated.get()) > ROUNDING) {
        warnings.add(finding + ", which disagrees with the comment's " + key + "; that is used.");
      }
      return stated;
    }
    if (!(Math.abs(sum - Math.rint(sum)) <= ROUNDING) || Math.abs(sum) > Short.MAX_VALUE) {
      throw new InputException(
          finding + ", which gives no " + key + ". Mend it, or write " + key + "= in the comment.");
    }
    return Optional.of((int) Math.rint(sum));
  }

  private void noteComputed(String name, String flag) {
    if (Math.abs(total(name)) > ROUNDING) {
      warnings.add(
          Text.format(
              "The column %s sums to %.3f, but holds a result and is not used. Use %s.",
              name, total(name), flag));
    }
  }

  /** Returns a column's sum; for moments that are vectors, the length of their sum. */
  private double total(String name) {
    double[] sum = sums.getOrDefault(name, new double[1]);
    return sum.length == 1 ? sum[0] : Arrays.stream(sum).reduce(0, Math::hypot);
  }
}
