package org.sogtnn.core.space;

import java.util.List;

/**
 * One electron's part of a term.
 *
 * @param factors for each axis, the coefficients [function] of a normalised factor
 * @param order the azimuthal |m| in spherical coordinates, and otherwise 0
 */
public record Orbital(List<double[]> factors, int order) {}
