package org.sogtnn.api;

import java.util.Locale;

/** The kinds of plugin. A run uses one of each. */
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
  BACKEND;

  /** Returns the word for this kind in flags and settings, such as {@code ansatz}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
