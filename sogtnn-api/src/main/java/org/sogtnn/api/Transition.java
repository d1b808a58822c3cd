package org.sogtnn.api;

import java.util.OptionalDouble;

/**
 * A level that the dipole operator reaches from the solved state. Energies are in hartree.
 *
 * @param energy the level's total energy
 * @param excitationEnergy that less the solved state's
 * @param degeneracy how many of the level's states the dipole reaches
 * @param oscillatorStrength in the length form, summed over those states
 * @param velocityStrength the same in the velocity form, which equals it for exact states
 * @param energyError the estimated error of the excitation energy; nothing if the run gives no
 *     basis for one
 * @param strengthError that of the oscillator strength
 */
public record Transition(
    double energy,
    double excitationEnergy,
    int degeneracy,
    double oscillatorStrength,
    double velocityStrength,
    OptionalDouble energyError,
    OptionalDouble strengthError) {}
