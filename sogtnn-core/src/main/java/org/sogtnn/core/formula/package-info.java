/**
 * Formulas for matrix elements, written once and turned into pair programs for values and
 * gradients.
 */
@NullMarked
package org.sogtnn.core.formula;

import org.jspecify.annotations.NullMarked;
