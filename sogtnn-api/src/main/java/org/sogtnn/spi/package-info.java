/**
 * The five plugin contracts. Matrices are arrays of rows; nobody modifies an array that was passed
 * or returned unless its method says so.
 */
@NullMarked
package org.sogtnn.spi;

import org.jspecify.annotations.NullMarked;
