/** One pair potential to a file, and the bilateral series that most of them share. */
@NullMarked
package org.sogtnn.interactions;

import org.jspecify.annotations.NullMarked;
