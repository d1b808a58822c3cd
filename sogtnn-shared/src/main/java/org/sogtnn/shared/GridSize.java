package org.sogtnn.shared;

/**
 * Which of a problem's grids the orbitals lie on.
 *
 * @param level each one lowers the grid's error about {@link Grids#ERROR_RATIO} times
 * @param widenings how often the box has been widened, because the state reached its wall
 */
record GridSize(int level, int widenings) {}
