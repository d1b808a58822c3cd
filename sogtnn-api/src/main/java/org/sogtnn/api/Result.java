package org.sogtnn.api;

import java.util.List;
import java.util.Map;

/**
 * A solved job.
 *
 * @param components the parts of the energy, from the tight operator
 * @param integrationError how far {@link #energy} may lie from this wavefunction's exact Rayleigh
 *     quotient. It is not the distance from the exact energy.
 * @param spinSquared ⟨S²⟩
 * @param antisymmetryError the largest 1 + ⟨T_ij⟩ over pairs of equal spin, as trained
 * @param observables expectation values
 * @param wavefunction the state itself
 * @param diagnostics further figures that the ansatz reports, by name
 * @param training what the run took
 * @param backend the kernels and device that ran
 * @param warnings what the user should know before trusting the result
 * @param settings every effective setting; values are text, numbers or maps of them
 * @param system what was solved
 * @param estimatedError how far the energy is thought to lie above the exact level
 * @param properties those that the job asked for
 */
public record Result(
    Components components,
    double integrationError,
    double spinSquared,
    double antisymmetryError,
    Observables observables,
    Wavefunction wavefunction,
    Map<String, Double> diagnostics,
    Training training,
    Device backend,
    List<String> warnings,
    Map<String, Object> settings,
    QuantumSystem system,
    ErrorEstimate estimatedError,
    ComputedProperties properties) {
  /** Creates a result without properties. */
  public Result(
      Components components,
      double integrationError,
      double spinSquared,
      double antisymmetryError,
      Observables observables,
      Wavefunction wavefunction,
      Map<String, Double> diagnostics,
      Training training,
      Device backend,
      List<String> warnings,
      Map<String, Object> settings,
      QuantumSystem system,
      ErrorEstimate estimatedError) {
    this(
        components,
        integrationError,
        spinSquared,
        antisymmetryError,
        observables,
        wavefunction,
        diagnostics,
        training,
        backend,
        warnings,
        settings,
        system,
        estimatedError,
        ComputedProperties.NONE);
  }

  /** Creates a result without an estimate of its error. */
  public Result(
      Components components,
      double integrationError,
      double spinSquared,
      double antisymmetryError,
      Observables observables,
      Wavefunction wavefunction,
      Map<String, Double> diagnostics,
      Training training,
      Device backend,
      List<String> warnings,
      Map<String, Object> settings,
      QuantumSystem system) {
    this(
        components,
        integrationError,
        spinSquared,
        antisymmetryError,
        observables,
        wavefunction,
        diagnostics,
        training,
        backend,
        warnings,
        settings,
        system,
        ErrorEstimate.none("No estimate was made."));
  }

  /**
   * The course of a run.
   *
   * @param rank the number of terms reached
   * @param steps optimiser steps taken, those before a resumption included
   * @param seconds wall-clock time of this call, final evaluation included
   * @param secondsPerStep median time of one loss and gradient at the rank reached
   * @param stoppedBy why training ended
   * @param history every step, those before a resumption included
   */
  public record Training(
      int rank,
      int steps,
      double seconds,
      double secondsPerStep,
      StopReason stoppedBy,
      List<Progress> history) {}

  /**
   * Where the kernels ran.
   *
   * @param name the back end's name
   * @param description the device or instruction set
   */
  public record Device(String name, String description) {}

  /**
   * Returns the energy, nuclear repulsion included: an upper bound within the integration error.
   */
  public double energy() {
    return components.total();
  }

  /** Returns this result with other properties. */
  public Result withProperties(ComputedProperties others) {
    return new Result(
        components,
        integrationError,
        spinSquared,
        antisymmetryError,
        observables,
        wavefunction,
        diagnostics,
        training,
        backend,
        warnings,
        settings,
        system,
        estimatedError,
        others);
  }
}
