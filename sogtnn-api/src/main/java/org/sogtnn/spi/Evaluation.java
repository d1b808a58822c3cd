package org.sogtnn.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * @param means those of any further operators; they stay valid when the trial moves or is closed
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
    List<String> warnings,
    Optional<Means> means) {
  /** Creates the figures of an ansatz that gives no further means. */
  public Evaluation(
      Components components,
      double integrationError,
      double spinSquared,
      double antisymmetryError,
      Observables observables,
      Wavefunction wavefunction,
      Map<String, Double> diagnostics,
      Map<String, Object> derived,
      List<String> warnings) {
    this(
        components,
        integrationError,
        spinSquared,
        antisymmetryError,
        observables,
        wavefunction,
        diagnostics,
        derived,
        warnings,
        Optional.empty());
  }
}
