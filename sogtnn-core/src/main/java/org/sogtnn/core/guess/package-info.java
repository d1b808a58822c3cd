/** Rough sizes and first orbitals, from a screened Bohr model and the filling of shells. */
@NullMarked
package org.sogtnn.core.guess;

import org.jspecify.annotations.NullMarked;
