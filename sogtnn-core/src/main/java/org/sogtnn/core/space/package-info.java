/**
 * The coordinates of one electron, and the Hamiltonian as sums of products of operators on them.
 */
@NullMarked
package org.sogtnn.core.space;

import org.jspecify.annotations.NullMarked;
