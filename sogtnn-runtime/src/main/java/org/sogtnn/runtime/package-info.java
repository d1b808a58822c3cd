/** From a job to a result: settings, wiring, training and checkpoints. */
@NullMarked
package org.sogtnn.runtime;

import org.jspecify.annotations.NullMarked;
