package org.sogtnn.runtime;

import static org.sogtnn.runtime.Profile.rounded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.Job;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.runtime.GridSolver.Level;

/**
 * Draws jobs of one or two particles in formulas with several wells, shells, kinks and steps, each
 * with its level from the {@link GridSolver}.
 */
final class RandomHamiltonians {
  /** The grid's wall, in bohr. No well is centred beyond a third of it. */
  private static final double WALL = 60;

  /** A level whose tail decays more slowly than this, per bohr, would feel the wall. */
  private static final double SLOWEST_DECAY = 0.4;

  /** A job, and the level that it asks for. */
  record Case(Job job, Level exact) {}

  private final RandomJobs draw;

  private RandomHamiltonians(long seed) {
    draw = new RandomJobs(seed);
  }

  /** Returns a seed's case. The kinds take turns, and a level that is hardly bound is redrawn. */
  static Case of(long seed) {
    var random = new RandomHamiltonians(seed);
    List<Supplier<Optional<Case>>> kinds =
        List.of(
            random::wellsOnALine,
            random::shells,
            random::freePair,
            random::trappedPair,
            random::twoElectronsInWells,
            random::distantWells);
    return Stream.generate(kinds.get((int) (seed % kinds.size())))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  private Optional<Case> wellsOnALine() {
    boolean smooth = draw.chance(0.3);
    Profile potential =
        Stream.generate(() -> well(draw.oneOf(List.of(1, -1)) * number(0.3, 20), smooth))
            .limit(draw.between(1, 4))
            .reduce(Profile::plus)
            .orElseThrow();
    double mass = mass();
    int state = state();
    Level exact = GridSolver.onLine(mass, potential::at, potential.between(-WALL, WALL), state);
    Job job = job(one(1, mass, potential.in("x")), draw.chance(smooth ? 0.4 : 0.85), state);
    return ifBound(job, exact, mass);
  }

  private Optional<Case> shells() {
    int dimensions = draw.between(2, 3);
    boolean nucleus = dimensions == 3 && draw.chance(0.3);
    Profile potential = radial(draw.chance(0.7));
    double mass = nucleus ? 1 : mass();
    int state = state();
    QuantumSystem system = one(dimensions, mass, potential.in("r"));
    Level exact =
        GridSolver.round(
                dimensions,
                mass,
                r -> potential.at(r) - (nucleus ? 1 / r : 0),
                potential.between(0, WALL),
                -1,
                state + 1)
            .get(state);
    Job job =
        job(
            nucleus ? system.withNuclei(List.of(new Nucleus(1, Point.ORIGIN))) : system,
            draw.chance(0.3),
            state);
    return ifBound(job, exact, mass);
  }

  private Optional<Case> freePair() {
    int dimensions = draw.oneOf(List.of(1, 1, 2, 3));
    Profile potential = radial(dimensions > 1 && draw.chance(0.7));
    double first = 2 * mass();
    double second = 2 * mass();
    double mass = first * second / (first + second);
    int state = state();
    QuantumSystem system =
        QuantumSystem.ofParticles(
            dimensions, "a:charge=1,mass=" + first + "; b:charge=1,mass=" + second);
    Level exact =
        GridSolver.round(dimensions, mass, potential::at, potential.between(0, WALL), -1, state + 1)
            .get(state);
    Job job = job(system, draw.chance(dimensions == 1 ? 0.6 : 0.2), state);
    return ifBound(job.interaction(potential.in("r")), exact, mass);
  }

  /** In a trap, the centre of mass of two electrons is an oscillator of its own. */
  private Optional<Case> trappedPair() {
    int dimensions = draw.oneOf(List.of(1, 1, 1, 2, 3));
    double frequency = number(0.2, 1.5);
    Profile potential =
        draw.chance(0.4)
            ? repulsion()
            : Profile.well(
                draw,
                draw.chance(0.5) ? 0 : number(0.5, 8),
                draw.oneOf(List.of(1, -1)) * number(0.3, 6),
                number(0.5, 2),
                dimensions > 1);
    int parity = draw.chance(0.7) ? 0 : 1;
    int state = dimensions == 1 ? state() : 0;
    List<Level> relative =
        GridSolver.round(
            dimensions,
            0.5,
            r -> potential.at(r) + Math.pow(frequency * r, 2) / 4,
            potential.between(0, WALL / 2),
            parity,
            state + 1);
    Level exact =
        IntStream.rangeClosed(0, state)
            .boxed()
            .flatMap(
                n -> relative.stream().map(one -> one.plus(frequency * (n + dimensions / 2.0))))
            .sorted(Comparator.comparingDouble(Level::energy))
            .toList()
            .get(state);
    QuantumSystem system =
        QuantumSystem.trapped(dimensions, 2, frequency).withMultiplicity(1 + 2 * parity);
    Job job = job(system, dimensions == 1 && draw.chance(0.75), state);
    return Optional.of(new Case(job.interaction(potential.in("r")), exact));
  }

  private Optional<Case> twoElectronsInWells() {
    boolean smooth = draw.chance(0.5);
    double frequency = number(0.25, 0.5);
    Profile potential =
        Stream.generate(() -> well(draw.oneOf(List.of(1, -1)) * number(0.5, 6), smooth))
            .limit(draw.between(1, smooth ? 3 : 2))
            .reduce(Profile::plus)
            .orElseThrow()
            .plus(
                new Profile(
                    "(" + frequency + "*#)^2/2", x -> Math.pow(frequency * x, 2) / 2, List.of()));
    Profile pair = repulsion();
    int exchange = draw.chance(0.7) ? 1 : -1;
    DoubleBinaryOperator energy =
        (x, y) -> potential.at(x) + potential.at(y) + pair.at(Math.abs(x - y));
    Level exact = GridSolver.inPlane(energy, potential.between(-11, 11), exchange);
    QuantumSystem system =
        QuantumSystem.inPotential(1, 2, potential.in("x")).withMultiplicity(2 - exchange);
    Job job = job(system, !smooth || draw.chance(0.7), 0);
    return Optional.of(new Case(job.interaction(pair.in("r")), exact));
  }

  /** Round wells that lie far apart keep their own levels, but for the overlap of their tails. */
  private Optional<Case> distantWells() {
    int dimensions = draw.between(2, 3);
    double mass = mass();
    int state = draw.chance(0.7) ? 0 : 1;
    double gap = number(14, 40);
    Point direction = draw.chance(0.5) ? Point.of(1) : draw.direction(dimensions);
    List<String> parts = new ArrayList<>();
    List<Level> levels = new ArrayList<>();
    for (int k = draw.between(2, 3); k > 0; k--) {
      Profile well = Profile.well(draw, 0, number(3, 10), number(0.6, 1.5), true);
      Point centre = direction.times(gap * (k - 1));
      List<String> squares =
          IntStream.range(0, dimensions)
              .mapToObj(a -> "(" + "xyz".charAt(a) + "-(" + rounded(centre.get(a)) + "))^2")
              .toList();
      parts.add(well.text().replace("#", "sqrt(" + String.join("+", squares) + ")"));
      levels.addAll(
          GridSolver.round(dimensions, mass, well::at, well.between(0, WALL / 2), -1, state + 1));
    }
    levels.sort(Comparator.comparingDouble(Level::energy));
    Level level = levels.get(state);
    double overlap = Math.exp(-Math.sqrt(2 * mass * Math.abs(level.energy())) * (gap - 3));
    Job job =
        job(one(dimensions, mass, "formula:v=" + String.join("+", parts)), draw.chance(0.3), state);
    return ifBound(job, new Level(level.energy(), level.uncertainty() + overlap + 1e-7), mass);
  }

  private double number(double least, double most) {
    return rounded(draw.scale(least, most));
  }

  /** Returns an electron's mass, an effective one, or one as large as a proton's. */
  private double mass() {
    double mass = draw.chance(0.5) ? 1 : number(0.4, 30);
    return mass > 15 ? Math.rint(100 * mass) : mass;
  }

  private int state() {
    return draw.chance(0.65) ? 0 : draw.between(1, 3);
  }

  private Profile well(double centre, boolean smooth) {
    return Profile.well(
        draw, centre, (draw.chance(0.85) ? 1 : -1) * number(0.5, 6), number(0.4, 2.5), smooth);
  }

  /** Returns a well at the centre, a shell about it, or both. */
  private Profile radial(boolean smooth) {
    Profile shell = well(number(0.7, 16), smooth);
    return draw.chance(0.2)
        ? shell
        : draw.chance(0.2) ? well(0, smooth) : well(0, smooth).plus(shell);
  }

  private Profile repulsion() {
    double a = number(0.4, 2);
    return draw.oneOf(
        List.of(
            new Profile("1/(" + a + "+#)", r -> 1 / (a + r), List.of()),
            new Profile("2*exp(-#/" + a + ")", r -> 2 * Math.exp(-r / a), List.of()),
            new Profile("1/hypot(#," + a + ")", r -> 1 / Math.hypot(r, a), List.of())));
  }

  private static QuantumSystem one(int dimensions, double mass, String external) {
    QuantumSystem electron = QuantumSystem.inPotential(dimensions, 1, external);
    return mass == 1 ? electron : electron.withParticles(Species.parse("a:charge=-1,mass=" + mass));
  }

  /** Returns a job that ends in a second or so. An excited state is counted among all states. */
  private Job job(QuantumSystem system, boolean network, int state) {
    Job job =
        Job.of(system)
            .ansatz(network ? "hard" : "correlated")
            .state(state)
            .symmetry(state == 0 ? "auto" : "none")
            .seed(draw.between(0, 99))
            .backend("cpu:formulas=interpreted")
            .threads(1);
    if (network && system.dimensions() == 1) {
      // A kink in an external potential takes many functions, which are dear for two particles.
      boolean dear = !system.externals().isEmpty() && system.positions() > 1;
      Job line =
          job.tolerance(draw.oneOf(dear ? List.of(1e-3, 1e-4) : List.of(1e-4, 1e-5, 1e-6)))
              .steps(500);
      return system.positions() == 1 ? line : line.rank(draw.between(5, 12) + 2 * state);
    }
    return network
        ? job.tolerance(1e-4).rank(draw.between(4, 6) + 2 * state).steps(300)
        : job.tolerance(1e-5).rank(draw.between(10, 14) + 4 * state).steps(400);
  }

  private static Optional<Case> ifBound(Job job, Level exact, double mass) {
    return Optional.of(new Case(job, exact))
        .filter(bound -> -2 * mass * exact.energy() > SLOWEST_DECAY * SLOWEST_DECAY);
  }
}
