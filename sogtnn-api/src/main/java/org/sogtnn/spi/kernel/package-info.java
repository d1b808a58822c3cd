/**
 * What an ansatz asks of a back end: straight-line programs that run once for each pair of terms.
 */
@NullMarked
package org.sogtnn.spi.kernel;

import org.jspecify.annotations.NullMarked;
