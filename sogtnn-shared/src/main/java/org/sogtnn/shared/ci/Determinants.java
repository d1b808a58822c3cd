package org.sogtnn.shared.ci;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sogtnn.core.linear.Matrices;

/**
 * All the determinants with S_z = S of some configurations, and the states of spin S that they
 * span. A vector over those states has exact spin, whatever its coefficients.
 *
 * <p>A determinant creates its spin-up electrons to the left of its spin-down ones, each in
 * ascending order. The orbitals of one spin are called a string, and many determinants share one.
 */
public final class Determinants {
  /** The index of spin up. */
  public static final int UP = 0;

  /** The index of spin down. */
  public static final int DOWN = 1;

  private final List<Configuration> configurations;
  private final int twiceSpin;
  private final SpinCouplings[] couplings;
  private final int[] firstDeterminant;
  private final int[] firstState;
  private final List<List<OrbitalSet>> strings = List.of(new ArrayList<>(), new ArrayList<>());
  private final int[][] stringOf;

  /** The sign that reordering each determinant's electrons by orbital brings. */
  private final byte[] signs;

  /** Takes distinct configurations, each of which can have the spin. */
  public Determinants(List<Configuration> configurations, int twiceSpin) {
    this.configurations = List.copyOf(configurations);
    this.twiceSpin = twiceSpin;
    int count = configurations.size();
    couplings = new SpinCouplings[count];
    firstDeterminant = new int[count + 1];
    firstState = new int[count + 1];
    for (int k = 0; k < count; k++) {
      couplings[k] = SpinCouplings.of(configurations.get(k).open().size(), twiceSpin);
      firstDeterminant[k + 1] = firstDeterminant[k] + couplings[k].patterns().length;
      firstState[k + 1] = firstState[k] + couplings[k].coefficients().length;
    }
    stringOf = new int[2][firstDeterminant[count]];
    signs = new byte[firstDeterminant[count]];
    List<Map<OrbitalSet, Integer>> known = List.of(new HashMap<>(), new HashMap<>());
    for (int k = 0; k < count; k++) {
      int determinant = firstDeterminant[k];
      for (int pattern : couplings[k].patterns()) {
        describe(determinant++, configurations.get(k), pattern, known);
      }
    }
  }

  private void describe(
      int determinant, Configuration shells, int pattern, List<Map<OrbitalSet, Integer>> known) {
    OrbitalSet[] sets = {shells.paired(), shells.paired()};
    int[] open = shells.open().toArray();
    for (int k = 0; k < open.length; k++) {
      int spin = (pattern >> k & 1) == 1 ? UP : DOWN;
      sets[spin] = sets[spin].flip(open[k]);
    }
    int crossings = 0;
    for (int orbital : sets[UP].toArray()) {
      crossings += sets[DOWN].below(orbital);
    }
    signs[determinant] = (byte) (1 - 2 * (crossings & 1));
    for (int spin = UP; spin <= DOWN; spin++) {
      Integer earlier = known.get(spin).putIfAbsent(sets[spin], strings.get(spin).size());
      stringOf[spin][determinant] = earlier == null ? strings.get(spin).size() : earlier;
      if (earlier == null) {
        strings.get(spin).add(sets[spin]);
      }
    }
  }

  /** Returns the configurations. */
  public List<Configuration> configurations() {
    return configurations;
  }

  /** Returns 2S. */
  public int twiceSpin() {
    return twiceSpin;
  }

  /** Returns the number of determinants. */
  public int size() {
    return signs.length;
  }

  /** Returns the number of states of spin S. */
  public int states() {
    return firstState[configurations.size()];
  }

  /** Returns the distinct strings of one spin. */
  public List<OrbitalSet> strings(int spin) {
    return strings.get(spin);
  }

  /** Returns which of the {@link #strings} a determinant has. */
  public int stringIndex(int spin, int determinant) {
    return stringOf[spin][determinant];
  }

  /** Returns the orbitals that a determinant fills with one spin. */
  public OrbitalSet string(int spin, int determinant) {
    return strings.get(spin).get(stringOf[spin][determinant]);
  }

  int firstDeterminant(int configuration) {
    return firstDeterminant[configuration];
  }

  int firstState(int configuration) {
    return firstState[configuration];
  }

  /** Returns the coefficient of each determinant, given that of each state. */
  public double[] expand(double[] vector) {
    double[] expanded = new double[size()];
    for (int k = 0; k < couplings.length; k++) {
      int first = firstDeterminant[k];
      int state = firstState[k];
      for (double[] row : couplings[k].coefficients()) {
        double factor = vector[state++];
        for (int j = 0; j < row.length; j++) {
          expanded[first + j] += factor * row[j];
        }
      }
    }
    for (int determinant = 0; determinant < expanded.length; determinant++) {
      expanded[determinant] *= signs[determinant];
    }
    return expanded;
  }

  /** Returns the projection on each state, given the coefficient of each determinant. */
  public double[] project(double[] expanded) {
    double[] vector = new double[states()];
    double[] own = new double[0];
    for (int k = 0; k < couplings.length; k++) {
      int count = couplings[k].patterns().length;
      own = own.length < count ? new double[count] : own;
      for (int j = 0; j < count; j++) {
        own[j] = signs[firstDeterminant[k] + j] * expanded[firstDeterminant[k] + j];
      }
      int state = firstState[k];
      for (double[] row : couplings[k].coefficients()) {
        vector[state++] = Matrices.dot(row, own, 0, count);
      }
    }
    return vector;
  }
}
