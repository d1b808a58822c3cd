/** The tensor neural network: sums of products of one-dimensional factors. */
@NullMarked
package org.sogtnn.ansatz.product;

import org.jspecify.annotations.NullMarked;
