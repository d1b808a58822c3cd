/** Families of jobs: their values, their progress on disk, and their table. */
@NullMarked
package org.sogtnn.workflows.scan;

import org.jspecify.annotations.NullMarked;
