/**
 * The physics that a run needs whatever its ansatz: the frame, the ways to break up, the forces'
 * errors and the sorting of spectral lines. Only the runtime may use this package.
 */
@NullMarked
package org.sogtnn.core.system;

import org.jspecify.annotations.NullMarked;
