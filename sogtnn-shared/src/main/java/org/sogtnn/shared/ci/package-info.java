/**
 * Selected configuration interaction with exact spin. It takes integrals over orthonormal orbitals
 * and returns energies and density matrices, and knows nothing of grids or potentials.
 */
@NullMarked
package org.sogtnn.shared.ci;

import org.jspecify.annotations.NullMarked;
