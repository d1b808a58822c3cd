package org.sogtnn.ansatz.product;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sogtnn.ansatz.physics.Scales;
import org.sogtnn.ansatz.physics.Scales.Seat;
import org.sogtnn.ansatz.physics.Sector;
import org.sogtnn.ansatz.space.Orbital;
import org.sogtnn.ansatz.terms.Growth;
import org.sogtnn.ansatz.terms.Superposition.Solution;
import org.sogtnn.api.InputException;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Problem;

/** Proposes product terms: orbitals on the seats, or a strong term with one or two changed. */
record OrbitalBreeder(Setting setting, Scales scales, Problem problem, Sector sector)
    implements Growth.Breeder<List<Orbital>> {
  private static final int ATTEMPTS = 100;

  /** A term is varied with odds that rise as this power of its weight. */
  private static final double PARENT_BIAS = 0.5;

  @Override
  public double[][] features(List<List<Orbital>> terms) {
    return setting.features().of(terms);
  }

  @Override
  public List<Orbital> guess(RandomGenerator random) {
    return admitted(() -> seated(random));
  }

  @Override
  public List<Orbital> vary(List<List<Orbital>> terms, Solution solution, RandomGenerator random) {
    return admitted(() -> varied(terms.get(solution.draw(PARENT_BIAS, random)), random));
  }

  private List<Orbital> admitted(Supplier<List<Orbital>> proposals) {
    return Stream.generate(proposals)
        .limit(ATTEMPTS)
        .filter(term -> setting.space().admits(term, sector))
        .filter(
            term ->
                term.stream()
                    .flatMap(orbital -> orbital.factors().stream())
                    .allMatch(factor -> Double.isFinite(factor[0])))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "No orbitals of symmetry "
                        + sector.parities()
                        + " fit this basis. Choose a finer one."));
  }

  private List<Orbital> seated(RandomGenerator random) {
    List<Seat> seats = scales.seats();
    int outer = problem.system().spinUp() - 1;
    int odd = sector.leastDegree();
    boolean line = problem.system().dimensions() == 1;
    List<Orbital> term = new ArrayList<>();
    for (int i = 0; i < seats.size(); i++) {
      Seat seat = seats.get(i);
      int degree = line ? seat.shell() - 1 : random.nextInt(seat.shell());
      double radius = seat.radius();
      if (i == outer ? random.nextBoolean() : random.nextInt(3 * seats.size()) == 0) {
        // Lifting an electron reaches other parities and excited states.
        degree += random.nextInt(2 + odd + problem.goal().state());
        radius *=
            Math.pow(
                Math.max(2, scales.outermost().radius() / radius),
                i == outer ? random.nextDouble() : 0);
      }
      term.add(setting.space().guess(seat.centre(), radius, degree, random));
    }
    return term;
  }

  /** Electrons of one shell and opposite spin correlate most, so they are changed most often. */
  private List<Orbital> varied(List<Orbital> parent, RandomGenerator random) {
    QuantumSystem system = problem.system();
    int first = random.nextInt(parent.size());
    int second = random.nextInt(parent.size());
    if (system.spinDown() > 0 && random.nextDouble() < 0.6) {
      first = random.nextInt(system.spinDown());
      second = first + system.spinUp();
    }
    List<Integer> chosen = first == second ? List.of(first) : List.of(first, second);
    List<Orbital> changed = setting.space().vary(chosen.stream().map(parent::get).toList(), random);
    List<Orbital> term = new ArrayList<>(parent);
    for (int k = 0; k < chosen.size(); k++) {
      term.set(chosen.get(k), changed.get(k));
    }
    return term;
  }
}
