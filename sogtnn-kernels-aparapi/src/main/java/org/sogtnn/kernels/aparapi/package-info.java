/** Runs pair programs on an OpenCL device, through Aparapi. */
@NullMarked
package org.sogtnn.kernels.aparapi;

import org.jspecify.annotations.NullMarked;
