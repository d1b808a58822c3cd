/**
 * Explicitly correlated Gaussians: on each axis, exp(-(x - s)ᵀA(x - s)/2) over all electrons'
 * coordinates.
 */
@NullMarked
package org.sogtnn.correlated;

import org.jspecify.annotations.NullMarked;
