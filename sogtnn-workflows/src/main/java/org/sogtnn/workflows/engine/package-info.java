/** Where the points of a scan run. This is the link to the cluster modules, not a stable API. */
@NullMarked
package org.sogtnn.workflows.engine;

import org.jspecify.annotations.NullMarked;
