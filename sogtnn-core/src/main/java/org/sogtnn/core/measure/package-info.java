/** What is measured on a finished wavefunction, whatever its form. */
@NullMarked
package org.sogtnn.core.measure;

import org.jspecify.annotations.NullMarked;
