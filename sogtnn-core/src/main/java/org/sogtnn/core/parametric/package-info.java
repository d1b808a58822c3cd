/**
 * A whole ansatz from its matrix elements. Implement {@link
 * org.sogtnn.core.parametric.BasisFunctions} and hand it to {@link
 * org.sogtnn.core.parametric.ParametricModel}, which adds the eigenproblem, gradients, growth,
 * checkpoints and the final evaluation.
 */
@NullMarked
package org.sogtnn.core.parametric;

import org.jspecify.annotations.NullMarked;
