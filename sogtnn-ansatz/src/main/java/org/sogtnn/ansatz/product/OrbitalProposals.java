package org.sogtnn.ansatz.product;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Configurations;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.superposition.Growth;
import org.sogtnn.core.superposition.Superposition.Solution;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Problem;

/**
 * Proposes new product terms: either orbitals guessed from Bohr's model, or a copy of an important
 * term with one or two orbitals changed. The odds were found by trial.
 */
record OrbitalProposals(
    Discretisation discretisation,
    Scales scales,
    Problem problem,
    Configurations configurations,
    Sector sector)
    implements Growth.Proposals<List<Orbital>> {
  /** Draws of a term with the right symmetry before the basis is judged too coarse for it. */
  private static final int ATTEMPTS = 100;

  /** A term is varied with odds that rise as this power of its weight. */
  private static final double PARENT_BIAS = 0.5;

  /** The odds of changing two electrons of one shell and opposite spin, which correlate most. */
  private static final double PAIR_ODDS = 0.6;

  @Override
  public double[][] features(List<List<Orbital>> terms) {
    return discretisation.features().of(terms);
  }

  @Override
  public int arrangements() {
    return configurations.arrangements().size();
  }

  @Override
  public List<Orbital> first(int arrangement, RandomGenerator random) {
    return configurations.suffice(sector)
        ? admitted(() -> built(configurations.draw(arrangement, sector, random), random))
        : guess(arrangement, random);
  }

  @Override
  public List<Orbital> guess(int arrangement, RandomGenerator random) {
    return admitted(
        () -> built(excited(configurations.draw(arrangement, sector, random), random), random));
  }

  @Override
  public List<Orbital> vary(List<List<Orbital>> terms, Solution solution, RandomGenerator random) {
    return admitted(() -> varied(terms.get(solution.draw(PARENT_BIAS, random)), random));
  }

  private List<Orbital> admitted(Supplier<List<Orbital>> proposals) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      List<Orbital> term = proposals.get();
      Stream<double[]> factors = term.stream().flatMap(orbital -> orbital.factors().stream());
      if (discretisation.space().admits(term, sector)
          && factors.allMatch(factor -> Double.isFinite(factor[0]))) {
        return term;
      }
    }
    throw new InputException(
        "No orbitals of symmetry " + sector.parities() + " fit this basis. Choose a finer one.");
  }

  private List<Orbital> built(List<OrbitalGuess> shapes, RandomGenerator random) {
    return shapes.stream().map(shape -> discretisation.space().guess(shape, random)).toList();
  }

  /**
   * Returns the orbitals with some electrons moved within their shell, and some lifted out of it,
   * which reaches other parities and excited states. The outermost is lifted half of the time; of
   * the others, one is lifted in about a third of the draws.
   */
  private List<OrbitalGuess> excited(List<OrbitalGuess> filled, RandomGenerator random) {
    int outer = problem.system().species().get(0).spinUp() - 1;
    int mostLift = 1 + sector.leastDegree() + problem.goal().state();
    boolean mixesShells = problem.system().dimensions() > 1 && random.nextBoolean();
    List<OrbitalGuess> shapes = new ArrayList<>();
    for (int i = 0; i < filled.size(); i++) {
      OrbitalGuess shape = filled.get(i);
      if (mixesShells) {
        shape = shape.reshaped(shape.radius(), random.nextInt(shape.shell()), random);
      }
      if (i == outer ? random.nextBoolean() : random.nextInt(3 * filled.size()) == 0) {
        double widest = Math.max(2, scales.outermost().radius() / shape.radius());
        double radius = shape.radius() * Math.pow(widest, i == outer ? random.nextDouble() : 0);
        shape = shape.reshaped(radius, shape.degree() + random.nextInt(1 + mostLift), random);
      }
      shapes.add(shape);
    }
    return shapes;
  }

  /** Returns a copy of a term with one or two orbitals changed. */
  private List<Orbital> varied(List<Orbital> parent, RandomGenerator random) {
    QuantumSystem system = problem.system();
    int first = random.nextInt(parent.size());
    int second = random.nextInt(parent.size());
    if (system.particles().isEmpty() && system.spinDown() > 0 && random.nextDouble() < PAIR_ODDS) {
      first = random.nextInt(system.spinDown());
      second = first + system.spinUp();
    }
    List<Integer> chosen = first == second ? List.of(first) : List.of(first, second);
    List<Orbital> changed =
        discretisation.space().vary(chosen.stream().map(parent::get).toList(), random);
    List<Orbital> term = new ArrayList<>(parent);
    for (int k = 0; k < chosen.size(); k++) {
      term.set(chosen.get(k), changed.get(k));
    }
    return term;
  }
}
