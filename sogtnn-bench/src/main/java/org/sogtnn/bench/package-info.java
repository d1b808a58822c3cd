/** Measures the product. This is the only code outside tests that knows reference energies. */
@NullMarked
package org.sogtnn.bench;

import org.jspecify.annotations.NullMarked;
