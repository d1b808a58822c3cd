/**
 * Functions of one electron on a tensor grid, and the operators on them. A function has a parity on
 * each mirrored axis, so only half of that axis is stored. Its numbers lie in one flat array, with
 * the last axis running fastest.
 */
@NullMarked
package org.sogtnn.shared.grid;

import org.jspecify.annotations.NullMarked;
