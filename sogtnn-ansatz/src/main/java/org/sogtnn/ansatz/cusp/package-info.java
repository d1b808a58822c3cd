/** Two electrons whose sum of products is multiplied by a factor that has their cusp. */
@NullMarked
package org.sogtnn.ansatz.cusp;

import org.jspecify.annotations.NullMarked;
