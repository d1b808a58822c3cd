package org.sogtnn.api;

import java.util.List;
import java.util.Locale;

/** The kinds of plugin. A run uses one of each, apart from the external potentials. */
public enum Contract {
  /** The form of the wavefunction. */
  ANSATZ,
  /** The pair potential and its expansion. */
  INTERACTION,
  /** The basis and rule of one axis. */
  QUADRATURE,
  /** The minimiser. */
  OPTIMIZER,
  /** The dense kernels. */
  BACKEND,
  /** A potential that each particle feels. A system has any number of them. */
  EXTERNAL;

  /** Returns the kinds of which a run uses exactly one. */
  public static List<Contract> single() {
    return List.of(ANSATZ, INTERACTION, QUADRATURE, OPTIMIZER, BACKEND);
  }

  /** Returns the word for this kind in flags and settings, such as {@code ansatz}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
