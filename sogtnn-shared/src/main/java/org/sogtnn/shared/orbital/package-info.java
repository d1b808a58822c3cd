/** Orthonormal orbitals on a grid: their integrals, their gradient, and the choice of new ones. */
@NullMarked
package org.sogtnn.shared.orbital;

import org.jspecify.annotations.NullMarked;
