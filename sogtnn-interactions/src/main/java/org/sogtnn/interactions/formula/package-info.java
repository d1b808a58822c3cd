/** Potentials that the user writes as formulas. */
@NullMarked
package org.sogtnn.interactions.formula;

import org.jspecify.annotations.NullMarked;
