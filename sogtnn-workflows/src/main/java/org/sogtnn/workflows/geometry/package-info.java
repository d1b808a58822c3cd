/**
 * Solves one molecule at a series of geometries: to find its equilibrium, or for another program.
 */
@NullMarked
package org.sogtnn.workflows.geometry;

import org.jspecify.annotations.NullMarked;
