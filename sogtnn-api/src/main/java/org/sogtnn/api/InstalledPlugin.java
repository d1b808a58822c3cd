package org.sogtnn.api;

import org.sogtnn.spi.Plugin;

/**
 * A plugin that a solver can use.
 *
 * @param contract its kind
 * @param plugin its name, description and options
 * @param origin the jar or folder that it came from
 */
public record InstalledPlugin(Contract contract, Plugin plugin, String origin) {}
