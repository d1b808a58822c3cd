/**
 * Pair functions that give a sum of determinants its cusps, while its energy stays a bound.
 *
 * <p>The <em>inner</em> orbitals are the filled ones, and any that are nearly degenerate with them.
 * Φ is the part of the state that lies in them. With O and P the projectors on the inner orbitals
 * and on all orbitals, a pair function is
 *
 * <pre>w_kl = [(1 - O₁)(1 - O₂) - (P - O)₁(P - O)₂] exp(-β r₁₂) |kl⟩</pre>
 *
 * for two inner orbitals k and l. Putting it in place of the electrons in orbitals i and j of Φ,
 * whatever their spins, gives a function χ that has Φ's spin and is orthogonal to every
 * determinant. The integrals over three and four electrons are taken in a set of <em>auxiliary</em>
 * functions that is made for the purpose.
 */
@NullMarked
package org.sogtnn.shared.cusp;

import org.jspecify.annotations.NullMarked;
