/** The commands and their arguments. */
@NullMarked
package org.sogtnn.cli;

import org.jspecify.annotations.NullMarked;
