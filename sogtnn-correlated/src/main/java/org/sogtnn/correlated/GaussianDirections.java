package org.sogtnn.correlated;

/**
 * Changes of a correlated Gaussian's parameters that alter it by about its own size, and in
 * orthogonal ways.
 *
 * <p>With A = LLᵀ, the Gaussian is round in the coordinates y = Lᵀx. Each direction stretches it
 * along one of those, shears one along another, or moves it along one. A change of one parameter
 * alone would mix these very unequally, if two electrons are closely correlated.
 */
final class GaussianDirections {
  /** A shear by this much changes a normalised Gaussian as much as a stretch by the factor e. */
  private static final double SHEAR = Math.sqrt(2);

  /** So does a move by about this many widths. */
  private static final double MOVE = 1.5;

  private GaussianDirections() {}

  /** Returns [direction][parameter]. */
  static double[][] of(Layout layout, double[] term) {
    double[][] directions = new double[term.length][term.length];
    for (int group = 0; group < layout.axisGroups().size(); group++) {
      double[][] factor = layout.factor(term, group);
      for (int i = 0; i < layout.positions(); i++) {
        int stretch = layout.factorParameter(group, i, i);
        directions[stretch][stretch] = 1;
        for (int j = 0; j < i; j++) {
          // Column j of L gains a multiple of column i.
          double[] shear = directions[layout.factorParameter(group, i, j)];
          for (int k = i; k < layout.positions(); k++) {
            shear[layout.factorParameter(group, k, j)] = SHEAR * factor[k][i] / factor[j][j];
          }
        }
        for (int axis : layout.axisGroups().get(group)) {
          if (layout.shifted().contains(axis)) {
            double[] move = directions[layout.centreParameter(axis, i)];
            System.arraycopy(move(factor, i), 0, move, layout.centreParameter(axis, 0), i + 1);
          }
        }
        if (layout.prefactorAxis().isPresent()) {
          directions[layout.prefactorParameter(i)][layout.prefactorParameter(i)] = 1;
        }
      }
    }
    return directions;
  }

  /** Returns the x that moves y_i alone, by back substitution. Its later entries are zero. */
  private static double[] move(double[][] factor, int i) {
    double[] x = new double[i + 1];
    for (int k = i; k >= 0; k--) {
      double rest = k == i ? MOVE : 0;
      for (int later = k + 1; later <= i; later++) {
        rest -= factor[later][k] * x[later];
      }
      x[k] = rest / factor[k][k];
    }
    return x;
  }
}
