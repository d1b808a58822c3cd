package org.sogtnn.spi.term;

import java.util.List;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/**
 * The energy -F · Σ q r of all charges in a uniform electric field F. That of the fixed nuclei is a
 * constant, which is a term of its own.
 */
record UniformField(Point field, Form.Polynomial form) implements Term {
  static List<Term> of(QuantumSystem system) {
    Point field = system.field();
    int dimensions = system.dimensions();
    var moving =
        Form.Polynomial.ofPower(dimensions, 1, field::get)
            .weighted(Hamiltonian.weights(system, kind -> -kind.charge()));
    double ofNuclei =
        system.nuclei().stream()
            .mapToDouble(nucleus -> -nucleus.charge() * field.dot(nucleus.position()))
            .sum();
    var constant =
        Form.Polynomial.ofPower(dimensions, 0, axis -> ofNuclei / dimensions / system.positions());
    return ofNuclei == 0
        ? List.of(new UniformField(field, moving))
        : List.of(new UniformField(field, moving), new UniformField(field, constant));
  }

  @Override
  public String name() {
    return "field";
  }

  @Override
  public boolean keepsMirror(int axis) {
    return field.get(axis) == 0;
  }

  @Override
  public boolean keepsSwap(int first, int second) {
    return field.get(first) == field.get(second);
  }
}
