package org.sogtnn.core.parametric;

import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.term.Hamiltonian;

/** A problem with another state as its goal, which sizes guesses and expansions for that state. */
record ExcitedProblem(Problem given, int state) implements Problem {
  @Override
  public Goal goal() {
    return new Goal(
        given.goal().stateSymmetry(),
        state,
        given.goal().tolerance(),
        given.goal().preconditioned());
  }

  @Override
  public QuantumSystem system() {
    return given.system();
  }

  @Override
  public Potential potential() {
    return given.potential();
  }

  @Override
  public Hamiltonian hamiltonian() {
    return given.hamiltonian();
  }

  @Override
  public Expansion expand(Expansion.Request request) {
    return given.expand(request);
  }

  @Override
  public Expansion expand(Potential potential, Expansion.Request request) {
    return given.expand(potential, request);
  }

  @Override
  public Axis axes(Axis.Request request) {
    return given.axes(request);
  }

  @Override
  public int format() {
    return given.format();
  }

  @Override
  public Engine engine() {
    return given.engine();
  }

  @Override
  public Workers workers() {
    return given.workers();
  }
}
