package org.sogtnn.spi.term;

import java.util.ArrayList;
import java.util.List;
import org.sogtnn.api.Components;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Potential;

/**
 * The electrons' Hamiltonian, as the sum of its terms. The nuclei's repulsion is not among them.
 */
public record Hamiltonian(List<Term> terms) {
  /** Copies the terms. */
  public Hamiltonian {
    terms = List.copyOf(terms);
  }

  /** Returns the terms that a system has. A new kind of term is registered here. */
  public static Hamiltonian of(QuantumSystem system, Potential potential) {
    List<Term> terms = new ArrayList<>(List.of(new KineticEnergy()));
    if (!system.nuclei().isEmpty()) {
      terms.add(new NuclearAttraction(system.nuclei(), potential));
    }
    if (system.electrons() > 1) {
      terms.add(new PairRepulsion(potential));
    }
    if (!system.trap().isEmpty()) {
      terms.add(new Trap(system.trap()));
    }
    return new Hamiltonian(terms);
  }

  /** Returns each term's operator, in order. */
  public List<Form> forms() {
    return terms.stream().map(Term::form).toList();
  }

  /** Returns the operators of one kind, such as {@code Form.Central.class}. */
  public <F extends Form> List<F> forms(Class<F> kind) {
    return forms().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Returns whether every term keeps the mirror along an axis. */
  public boolean keepsMirror(int axis) {
    return terms.stream().allMatch(term -> term.keepsMirror(axis));
  }

  /** Returns whether every term keeps the swap of two axes. */
  public boolean keepsSwap(int first, int second) {
    return terms.stream().allMatch(term -> term.keepsSwap(first, second));
  }

  /** Returns the parts of the energy, given the mean of each term in order. */
  public Components components(double[] means, double nuclearRepulsion) {
    List<String> named = List.of(Term.KINETIC, Term.ELECTRON_NUCLEAR, Term.ELECTRON_ELECTRON);
    double[] sums = new double[named.size() + 1];
    for (int k = 0; k < means.length; k++) {
      int index = named.indexOf(terms.get(k).name());
      sums[index < 0 ? named.size() : index] += means[k];
    }
    return new Components(sums[0], sums[1], sums[2], nuclearRepulsion, sums[3]);
  }
}
