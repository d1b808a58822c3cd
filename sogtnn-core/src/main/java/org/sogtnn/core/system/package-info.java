/**
 * What follows from a system before it is solved: the frame in which it has the most mirrors, and
 * the ways in which it can break up. Only the runtime may use this package.
 */
@NullMarked
package org.sogtnn.core.system;

import org.jspecify.annotations.NullMarked;
