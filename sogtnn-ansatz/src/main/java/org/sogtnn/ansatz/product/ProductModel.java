package org.sogtnn.ansatz.product;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Arrangements;
import org.sogtnn.core.guess.Configurations;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.guess.ShellFilling;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.Coordinates;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.core.symmetry.Symmetry;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Trial;

/** What the hard and soft ansätze share: the choice of coordinates, box, sectors and schedule. */
final class ProductModel implements Model {
  private static final double WIDENING = 1.6;
  private static final int MOST_WIDENINGS = 3;

  /** Looser than this, an operator hides the correlation that new terms should find. */
  private static final double ROUGHEST = 3e-5;

  private final Options options;
  private final Problem problem;
  private final Scales scales;
  private final Separation separation;
  private final List<Sector> sectors = new ArrayList<>();
  private final List<Sector> likeliest;
  private final Configurations configurations;
  private final Antisymmetry antisymmetry;
  private final Map<Integer, Discretisation> discretisations = new HashMap<>();

  /** Takes the antisymmetry as a function of the number of symmetry operations. */
  ProductModel(Options options, Problem problem, IntFunction<Antisymmetry> antisymmetry) {
    this.options = options;
    this.problem = problem;

    scales = new Scales(problem);
    separation = Separation.of(problem, scales);
    var symmetry = new Symmetry(problem);
    symmetry
        .parities()
        .forEach(
            parities -> sectors.addAll(symmetry.sectors(parities, axis -> separation.swapsAxes())));
    sectors.removeIf(sector -> !symmetry.isPlausible(sector, scales));
    likeliest = new ShellFilling(problem).likeliest(sectors);
    configurations = new Configurations(problem, new Arrangements(problem, scales));
    // All sectors get one kind of spin projection, so that their energies compare.
    this.antisymmetry = antisymmetry.apply(mostOperations());
    if (this.antisymmetry.productsPerDeterminant() > Job.MAX_RANK) {
      throw new InputException(
          "Plain products need n↑! n↓! terms for one antisymmetric function, more than the highest rank. Use the ansatz hard.");
    }
  }

  static List<Option> optionsWith(Option own) {
    return List.of(
        own,
        Option.number("box", 0.01, 1e5, Option.AUTO, "bohr from the outermost nuclei to the wall"),
        Option.integer("width", 2, 2000, Option.AUTO, "neurons in each of the two hidden layers"),
        Option.oneOf(
            "growth", List.of("staged", "none"), "reach the rank in stages, or start there"),
        Option.oneOf(
            "kernels",
            List.of("split", "direct"),
            "train with range-split, truncated kernels, or whole ones"));
  }

  Problem problem() {
    return problem;
  }

  Scales scales() {
    return scales;
  }

  Sector sector(int index) {
    return sectors.get(index);
  }

  Configurations configurations() {
    return configurations;
  }

  Antisymmetry antisymmetry() {
    return antisymmetry;
  }

  private int mostOperations() {
    return sectors.stream().mapToInt(sector -> sector.projector().size()).max().orElseThrow();
  }

  /** A ridge under the elements' rounding error would let large coefficients feed on that. */
  Superposition.Rules rules(Discretisation discretisation, Start start) {
    Coordinates space = discretisation.space();
    double rounding = separation.cancellationNoise();
    for (Scales.BohrOrbit orbit : scales.orbits()) {
      var round =
          new OrbitalGuess(
              orbit.centre(), orbit.shell(), orbit.radius(), new int[space.axes().size()]);
      Orbital orbital = space.guess(round, new Random(0));
      for (int a = 0; a < space.axes().size(); a++) {
        rounding += space.axes().get(a).rounding().applyAsDouble(orbital.factors().get(a));
      }
    }
    double share = Math.max(1e-13, Math.min(1e-9, 3e-3 * problem.goal().tolerance()));
    double ridge = Math.max(share * scales.energy(), rounding);
    return new Superposition.Rules(
        start.state(), start.averaged(), scales.closeLevels(), ridge, scales.energy());
  }

  /**
   * Returns the tightenings of the operator for all but the last steps. They are negative where
   * electron pairs make it costly, and keep the energy far above the tolerance at any rank. The
   * operator stays finer than the gain of the latest growth.
   */
  int roughness(double gain) {
    QuantumSystem system = problem.system();
    boolean costly = system.electrons() > 1 && system.dimensions() > 1 && separation.kernels() > 0;
    int room =
        (int)
            (Math.log(
                    Math.min(ROUGHEST, Math.max(1e-16, gain / scales.energy()))
                        / problem.goal().tolerance())
                / Math.log(Precision.TIGHTENING));
    return costly ? -Math.max(0, Math.min(3, room)) : 0;
  }

  boolean mayWiden(int widenings) {
    return options.isAuto("box") && widenings < MOST_WIDENINGS;
  }

  /** Returns the discretisation whose box has been widened this many times. */
  Discretisation discretisation(int widenings) {
    return discretisations.computeIfAbsent(
        widenings, k -> new Discretisation(problem, separation, margins(k), options));
  }

  private double[] margins(int widenings) {
    return IntStream.range(0, problem.system().dimensions())
        .mapToDouble(
            a ->
                options.number(
                    "box",
                    scales.margin(a, problem.goal().tolerance()) * Math.pow(WIDENING, widenings)))
        .toArray();
  }

  @Override
  public Plan plan() {
    QuantumSystem system = problem.system();
    int block = antisymmetry.productsPerDeterminant();
    int least = block * (problem.goal().state() + 1);
    int electrons = system.electrons();
    boolean line = system.dimensions() == 1;
    int rank = electrons == 1 && line ? 1 : electrons == 1 ? 16 : electrons <= 2 ? 20 : 16;
    if (mostOperations() < 16 && !line) {
      rank *= mostOperations() == 1 ? 3 : 2;
    }
    rank = Math.max(rank * Math.min(block, 2), 2 * least - 1);
    int first =
        options.text("growth").equals("none")
            ? Job.MAX_RANK
            : likeliest.size() * configurations.arrangements().count() > 1
                ? least + 2 * block
                : least;
    // Long relaxations pay where the rank is not what limits the energy.
    int finalSteps = line ? (electrons <= 6 ? 4000 : 2000) : electrons == 1 ? 2000 : 800;
    return new Plan(
        rank,
        first,
        4 * first,
        25,
        block,
        1.3,
        problem.goal().preconditioned() ? 80 : 400,
        problem.goal().preconditioned() ? finalSteps : 8000);
  }

  @Override
  public long memoryBytes(int rank) {
    return memory().bytes(rank);
  }

  @Override
  public long parameters(int rank) {
    return memory().parameters(rank);
  }

  private MemoryEstimate memory() {
    List<Axis.Request> requests = CartesianCoordinates.requests(problem, scales, margins(0));
    Map<Axis.Request, Integer> nodes = new HashMap<>();
    requests.forEach(request -> nodes.computeIfAbsent(request, problem::nodes));
    int most = Collections.max(nodes.values());
    return new MemoryEstimate(
        problem,
        antisymmetry.exact(),
        mostOperations(),
        most,
        nodes.size(),
        Discretisation.width(options, most / 2),
        separation.kernels(),
        options.text("kernels").equals("direct"));
  }

  @Override
  public int sectors() {
    return sectors.size();
  }

  /** Returns the likeliest start for the job's own state. */
  Start wanted(int sector) {
    return new Start(sector, 0, problem.goal().state(), false);
  }

  @Override
  public String sectorName(int sector) {
    return sectors.get(sector).toString();
  }

  @Override
  public int arrangements(int sector) {
    return likeliest.contains(sectors.get(sector)) ? configurations.arrangements().count() : 0;
  }

  @Override
  public Optional<Trial> start(int sector, int rank, RandomGenerator random) {
    return start(wanted(sector), rank, random);
  }

  @Override
  public Optional<Trial> join(List<Trial> parts) {
    return Optional.of(ProductTrial.join(parts.stream().map(ProductTrial.class::cast).toList()));
  }

  @Override
  public Optional<Trial> start(Start start, int rank, RandomGenerator random) {
    var trial =
        new ProductTrial(this, start, 0, roughness(Double.POSITIVE_INFINITY), -scales.energy());
    if (trial.begin(rank, random)) {
      return Optional.of(trial);
    }
    trial.close();
    return Optional.empty();
  }

  @Override
  public Trial restore(SavedState state) {
    return ProductTrial.restore(this, state);
  }

  /** Factors are tied to the nuclei's positions, so only another grid or potential will do. */
  @Override
  public Optional<Trial> adopt(Trial neighbour) {
    if (neighbour instanceof ProductTrial other && other.model().resembles(this)) {
      return Optional.of(other.carriedTo(this));
    }
    return Optional.empty();
  }

  private boolean resembles(ProductModel other) {
    QuantumSystem system = problem.system();
    return sectors.equals(other.sectors)
        && separation.coordinates().equals(other.separation.coordinates())
        && antisymmetry.productsPerDeterminant() == other.antisymmetry.productsPerDeterminant()
        && system.nuclei().equals(other.problem.system().nuclei())
        && system.electrons() == other.problem.system().electrons();
  }
}
