package org.sogtnn.spi;

import java.util.List;

/**
 * What all plugins share. A plugin has a public constructor without arguments, holds no state, and
 * is found by {@link java.util.ServiceLoader} under one of the six contracts.
 */
public interface Plugin {
  /** Returns the name that selects it: lower-case letters, digits and hyphens. */
  String name();

  /** Returns what it is, in one line. */
  String description();

  /** Returns the options that it takes. Any other is refused before the plugin is called. */
  default List<Option> options() {
    return List.of();
  }
}
