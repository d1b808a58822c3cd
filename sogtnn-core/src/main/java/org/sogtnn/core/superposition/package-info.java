/**
 * What every sum of terms shares: assembly, coefficients, growth, and the check of its integrals.
 */
@NullMarked
package org.sogtnn.core.superposition;

import org.jspecify.annotations.NullMarked;
