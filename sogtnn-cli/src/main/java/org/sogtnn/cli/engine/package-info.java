/**
 * Where the points of a scan run. This is the command line's link to its cluster modules, not a
 * stable API.
 */
@NullMarked
package org.sogtnn.cli.engine;

import org.jspecify.annotations.NullMarked;
