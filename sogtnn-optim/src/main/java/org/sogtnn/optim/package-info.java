/** Minimisers that see only a loss, its gradient and a metric. */
@NullMarked
package org.sogtnn.optim;

import org.jspecify.annotations.NullMarked;
