/** Matrix elements between products of orbitals, antisymmetrised or not. */
@NullMarked
package org.sogtnn.ansatz.determinant;

import org.jspecify.annotations.NullMarked;
