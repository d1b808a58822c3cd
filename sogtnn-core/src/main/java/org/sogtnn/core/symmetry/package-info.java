/** Mirrors and swaps of axes, the sectors that they define, and the projectors on those. */
@NullMarked
package org.sogtnn.core.symmetry;

import org.jspecify.annotations.NullMarked;
