/** Runs each point of a scan as one Spark job. */
@NullMarked
package org.sogtnn.spark;

import org.jspecify.annotations.NullMarked;
