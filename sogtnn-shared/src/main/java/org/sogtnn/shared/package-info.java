/**
 * The ansatz {@code shared}: a sum of determinants of one set of trained orbitals. Chemists call it
 * multiconfiguration SCF with selected CI, here on a tensor grid in place of a basis set.
 */
@NullMarked
package org.sogtnn.shared;

import org.jspecify.annotations.NullMarked;
