package org.sogtnn.spi;

import java.util.List;
import java.util.Map;
import org.sogtnn.api.Components;
import org.sogtnn.api.Observables;
import org.sogtnn.api.Wavefunction;

/**
 * A trial function's final figures, in the frame of {@link Problem#system}. The fields mean what
 * they do in {@link org.sogtnn.api.Result}.
 *
 * @param components the parts of the energy
 * @param integrationError the gap to the training operator, plus what the tight one may miss
 * @param spinSquared ⟨S²⟩
 * @param antisymmetryError zero if antisymmetry is built in
 * @param observables expectation values
 * @param wavefunction the state itself
 * @param diagnostics further figures, by name
 * @param derived settings that the ansatz chose for itself, by name
 * @param warnings what the user should know
 */
public record Evaluation(
    Components components,
    double integrationError,
    double spinSquared,
    double antisymmetryError,
    Observables observables,
    Wavefunction wavefunction,
    Map<String, Double> diagnostics,
    Map<String, Object> derived,
    List<String> warnings) {}
