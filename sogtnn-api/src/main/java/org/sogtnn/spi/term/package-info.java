/**
 * The Hamiltonian as a list of terms. A {@link org.sogtnn.spi.term.Term} names one part of the
 * energy, states its {@link org.sogtnn.spi.term.Form}, and says which symmetries it keeps. An
 * ansatz integrates forms, and so needs no change when a term is added.
 */
@NullMarked
package org.sogtnn.spi.term;

import org.jspecify.annotations.NullMarked;
