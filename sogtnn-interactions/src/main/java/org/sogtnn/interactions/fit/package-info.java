/** Gaussians for a potential that has no expansion of its own. */
@NullMarked
package org.sogtnn.interactions.fit;

import org.jspecify.annotations.NullMarked;
