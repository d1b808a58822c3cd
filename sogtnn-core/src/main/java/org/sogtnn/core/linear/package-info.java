/** The dense linear algebra inside a step, where a general library is too slow. */
@NullMarked
package org.sogtnn.core.linear;

import org.jspecify.annotations.NullMarked;
