package org.sogtnn.spi;

import java.util.List;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.StateSymmetry;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.term.Hamiltonian;

/** All that an ansatz is given. The runtime implements it; plugins only call it. */
public interface Problem {
  /** The {@link #format} of a new run. */
  int NEWEST_FORMAT = 2;

  /**
   * Returns the system, centred on the origin and turned so that mirror planes lie on the axes. If
   * it is free, its reference particle is the last, and stays at the origin.
   */
  QuantumSystem system();

  /** Returns the pair potential. */
  Potential potential();

  /** Returns the potential's own expansion, or Gaussians fitted to it. */
  Expansion expand(Expansion.Request request);

  /** Returns the expansion of any potential that a term of the {@link #hamiltonian} holds. */
  default Expansion expand(Potential potential, Expansion.Request request) {
    return potential.equals(potential())
        ? expand(request)
        : potential
            .expand(request)
            .orElseThrow(() -> new InputException("A term's potential has no expansion."));
  }

  /** Returns the terms whose sum an ansatz must minimise. */
  default Hamiltonian hamiltonian() {
    return Hamiltonian.of(system(), potential());
  }

  /** Returns an axis of the chosen quadrature. */
  Axis axes(Axis.Request request);

  /** Returns the number of nodes on that axis, without building it where that can be avoided. */
  default int nodes(Axis.Request request) {
    return axes(request).grid().nodes().length;
  }

  /**
   * Returns the checkpoint format whose rules derive grids and sectors from the job. Checkpoints do
   * not store those, so a resumed run keeps the format that it began with.
   */
  default int format() {
    return NEWEST_FORMAT;
  }

  /** Returns the kernels. */
  Engine engine();

  /** Returns the threads. */
  Workers workers();

  /** Returns the state to find. */
  Goal goal();

  /**
   * What is asked of an ansatz.
   *
   * @param stateSymmetry the spatial symmetry of the state
   * @param state how many states of this spin and symmetry lie below the wanted one
   * @param tolerance the relative integration error
   * @param preconditioned whether the optimiser uses the objective's metric
   */
  record Goal(StateSymmetry stateSymmetry, int state, double tolerance, boolean preconditioned) {
    /** Takes the symmetry as {@link StateSymmetry#parse} reads it. */
    public Goal(String symmetry, int state, double tolerance, boolean preconditioned) {
      this(StateSymmetry.parse(symmetry), state, tolerance, preconditioned);
    }

    /** Returns the symmetry as text. */
    public String symmetry() {
      return stateSymmetry.toString();
    }

    /** Returns the number of axes along which the state is asked to be odd. */
    public int oddAxes() {
      return (int) stateSymmetry.parities().chars().filter(parity -> parity == 'o').count();
    }
  }

  /** Returns Σ Z_k Z_l v(R_kl) over pairs of nuclei. */
  default double nuclearRepulsion() {
    List<Nucleus> nuclei = system().nuclei();
    double sum = 0;
    for (int k = 0; k < nuclei.size(); k++) {
      for (Nucleus other : nuclei.subList(0, k)) {
        double distance = nuclei.get(k).position().minus(other.position()).length();
        sum += potential().at(distance) * nuclei.get(k).charge() * other.charge();
      }
    }
    return sum;
  }
}
