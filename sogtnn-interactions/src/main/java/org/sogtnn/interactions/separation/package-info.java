/** How a potential becomes operators on axes: Gaussians by range splitting, or multipoles. */
@NullMarked
package org.sogtnn.interactions.separation;

import org.jspecify.annotations.NullMarked;
