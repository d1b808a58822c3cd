/** Each basis says how to evaluate its functions; one fine rule integrates them all. */
@NullMarked
package org.sogtnn.quadrature;

import org.jspecify.annotations.NullMarked;
