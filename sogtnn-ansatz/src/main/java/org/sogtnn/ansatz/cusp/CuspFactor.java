package org.sogtnn.ansatz.cusp;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.space.PairFunctions;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The factor J(r) = 1 - c exp(-βr) of a two-electron wavefunction Ψ = J(r₁₂) Φ. It has the cusp
 * that the repulsion v ≈ κ/r asks for, J′(0)/J(0) = k, so that the sum of products Φ can be smooth
 * there. In d dimensions k is κ/(d - 1) for a singlet and κ/(d + 1) for a triplet, and c = k/(k +
 * β).
 *
 * <p>With D = J², and ∇² the Laplacian in the electrons' relative coordinate:
 *
 * <pre>
 * ⟨Ψ|Ψ⟩ = ∫ D Φ²
 * ⟨Ψ|T|Ψ⟩ = ∫ ½ D (|∇₁Φ|² + |∇₂Φ|²) - J ∇²J Φ²
 * </pre>
 *
 * <p>In the energy, the last term cancels the repulsion's divergence. How c and β follow from a job
 * is part of the checkpoint format.
 *
 * @param depth c
 * @param rate β, in inverse bohr
 * @param repulsion v
 * @param distances where the electrons are likely to be
 */
public record CuspFactor(
    double depth,
    double rate,
    int dimensions,
    Potential repulsion,
    PairFunctions.Distances distances) {
  /**
   * The rate β times the radius of the electrons' orbits; found by trial. The energy depends little
   * on it.
   */
  private static final double RATE = 0.25;

  /** β is at least this share of k, or a large system's D would nearly vanish at contact. */
  private static final double LEAST_RATE = 0.25;

  /** A distance in bohr far under any scale of a potential, at which r v(r) has reached κ. */
  private static final double CONTACT = 1e-10;

  /** The change in r v(r) over a doubling of that distance, relative to κ, that counts as none. */
  private static final double SETTLED = 1e-4;

  /** Returns why a problem's wavefunction can have no such factor, if it cannot. */
  public static Optional<String> obstacle(Problem problem) {
    QuantumSystem system = problem.system();
    if (!system.particles().isEmpty() || system.electrons() != 2 || system.dimensions() == 1) {
      return Optional.of("it serves two electrons in two or three dimensions");
    }
    List<Form.Pair> pairs = problem.hamiltonian().forms(Form.Pair.class);
    if (pairs.size() != 1) {
      return Optional.of("it needs exactly one repulsion between the electrons");
    }
    Potential repulsion = pairs.get(0).potential();
    double strength = CONTACT * repulsion.at(CONTACT);
    return Math.abs(2 * CONTACT * repulsion.at(2 * CONTACT) - strength) < SETTLED * strength
        ? Optional.empty()
        : Optional.of("the repulsion does not rise as 1/r at contact, so there is no such cusp");
  }

  /** Returns the factor of a problem that has no {@link #obstacle}. */
  public static CuspFactor of(Problem problem, Scales scales) {
    int dimensions = problem.system().dimensions();
    boolean triplet = problem.system().multiplicity() == 3;
    Potential repulsion = problem.hamiltonian().forms(Form.Pair.class).get(0).potential();
    double slope = CONTACT * repulsion.at(CONTACT) / (dimensions + (triplet ? 1 : -1));
    double radius = Math.sqrt(scales.orbits().get(0).radius() * scales.orbits().get(1).radius());
    double rate = Math.max(RATE / radius, LEAST_RATE * slope);
    double shortest = Math.min(scales.innerRadius(), 1 / (slope + rate));
    return new CuspFactor(
        slope / (slope + rate),
        rate,
        dimensions,
        repulsion,
        new PairFunctions.Distances(shortest, triplet));
  }

  /** Returns J. */
  public double at(double r) {
    return 1 - depth * Math.exp(-rate * r);
  }

  /** Returns D. */
  double square(double r) {
    return at(r) * at(r);
  }

  /** Returns J ∇²J, which the kinetic energy loses and the effective repulsion is lowered by. */
  double curvature(double r) {
    double slope = depth * rate * Math.exp(-rate * r);
    return at(r) * slope * ((dimensions - 1) / r - rate);
  }

  /** Returns this factor for a repulsion that is κ/r at all distances. */
  CuspFactor forCoulomb() {
    double strength = CONTACT * repulsion.at(CONTACT);
    return new CuspFactor(depth, rate, dimensions, r -> strength / r, distances);
  }

  /** Returns W = D v - J ∇²J. */
  double effectiveRepulsion(double r) {
    return square(r) * repulsion.at(r) - curvature(r);
  }
}
