/** What every ansatz knows of a system: its sizes, its symmetries, and integrals over spheres. */
@NullMarked
package org.sogtnn.ansatz.physics;

import org.jspecify.annotations.NullMarked;
