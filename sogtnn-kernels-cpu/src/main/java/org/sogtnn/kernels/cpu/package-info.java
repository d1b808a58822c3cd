/** Runs pair programs with one pair in each vector lane. */
@NullMarked
package org.sogtnn.kernels.cpu;

import org.jspecify.annotations.NullMarked;
