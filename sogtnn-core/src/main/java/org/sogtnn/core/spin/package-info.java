/** Spin and the Pauli principle: spin functions, and sums over orders of the electrons. */
@NullMarked
package org.sogtnn.core.spin;

import org.jspecify.annotations.NullMarked;
