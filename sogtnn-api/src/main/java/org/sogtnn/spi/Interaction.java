package org.sogtnn.spi;

/** The potential between two unit charges. It acts between all pairs, nuclei too. */
public interface Interaction extends Plugin {
  /** Returns the potential for these options. A lambda that gives v(r) is enough. */
  Potential potential(Options options);
}
