package org.sogtnn.shared;

/** Estimates the heap that a wavefunction needs. */
final class Footprint {
  /** The JVM and the libraries. */
  private static final double BASE_BYTES = 100e6;

  /** The pair densities of all parities are kept from the energy to its gradient up to this. */
  private static final double KEPT_BYTES = 300e6;

  /** A determinant's groups and vectors take about this much for each pair of electrons. */
  private static final double BYTES_PER_PAIR = 8;

  private static final double BYTES_PER_DETERMINANT = 250;

  /** The hash tables of one thread's selection. */
  private static final double SELECTION_BYTES = 130e6;

  /** The optimiser and the growth hold about this many copies of the coefficients. */
  private static final int COPIES = 70;

  private Footprint() {}

  static boolean keepsAllPairs(Setting setting, Multiconfiguration state) {
    return encodedBytes(setting, state.size(), state.rank()) < KEPT_BYTES;
  }

  /** The waves have two thirds as many functions on each axis as the grid has nodes. */
  private static double encodedBytes(Setting setting, GridSize size, int orbitals) {
    double waves =
        setting.grids().points(size) * Math.pow(2.0 / 3, setting.problem().system().dimensions());
    return Double.BYTES * waves * orbitals * (orbitals + 1) / 2;
  }

  static double bytes(Setting setting, GridSize size, int orbitals, int determinants) {
    double parities = setting.grids().parities();
    double points = setting.grids().points(size);
    double pairs = orbitals * (orbitals + 1) / 2.0;
    int threads = setting.problem().workers().count();
    int electrons = setting.problem().system().electrons();
    // The finer basis has 2.4 times the nodes, and each thread sums its own gradient there.
    double samples = 2.4 * points * (orbitals * (threads + 2.0) + 30.0 * threads);
    // The final evaluation holds the densities of one parity on all nodes.
    double densities =
        Math.max(
            Math.min(KEPT_BYTES, encodedBytes(setting, size, orbitals)) / Double.BYTES,
            1.3 * points * pairs / parities);
    // The integrals, the density matrices, and the tables of four times as many elements.
    double tables = 14 * pairs * pairs / parities;
    double coefficients = COPIES * orbitals * setting.grids().functions(size) / parities;
    return BASE_BYTES
        + Double.BYTES * (samples + densities + tables + coefficients)
        + determinants * (BYTES_PER_DETERMINANT + BYTES_PER_PAIR * electrons * electrons / 2)
        + threads * Math.min(SELECTION_BYTES, 1000.0 * determinants);
  }

  /** Returns whether the heap holds a wavefunction, with room for the collector. */
  static boolean fits(Setting setting, GridSize size, int orbitals, int determinants) {
    return bytes(setting, size, orbitals, determinants) < 0.85 * Runtime.getRuntime().maxMemory();
  }
}
