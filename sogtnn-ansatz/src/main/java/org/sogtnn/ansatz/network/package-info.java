/** The sine networks whose outputs are the factors. */
@NullMarked
package org.sogtnn.ansatz.network;

import org.jspecify.annotations.NullMarked;
