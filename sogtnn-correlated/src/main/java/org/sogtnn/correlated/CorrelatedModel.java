package org.sogtnn.correlated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Arrangements;
import org.sogtnn.core.guess.Configurations;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.guess.ShellFilling;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.spin.SpinFunction;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.core.symmetry.Symmetry;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Trial;
import org.sogtnn.spi.term.Form;

/** The sectors, Hamiltonian and schedule of correlated Gaussians for one problem. */
final class CorrelatedModel implements Model {
  /** The price of the squared coefficients, relative to the energy: just above rounding. */
  private static final double RIDGE = 3e-13;

  private final Problem problem;
  private final QuantumSystem system;
  private final Scales scales;
  private final Configurations configurations;
  private final List<Sector> likeliest;
  private final boolean closedForm;
  private final List<ProjectedGaussians> sectors = new ArrayList<>();

  CorrelatedModel(Problem problem, boolean mayUseClosedForm) {
    this.problem = problem;
    system = problem.system();
    scales = new Scales(problem);
    if (!(problem.expand(trainingRequest()) instanceof Expansion.Gaussians)) {
      throw new InputException(
          "'correlated' has no spherical coordinates to use multipoles in. Use a Gaussian interaction, such as sog.");
    }
    var symmetry = new Symmetry(problem);
    var spin = new SpinFunction(system);
    for (String parities : symmetry.parities()) {
      for (List<Integer> shifted : shiftedAxes(parities, symmetry.nodeless())) {
        for (Sector sector : sectorsWith(shifted, parities, symmetry)) {
          sectors.add(new ProjectedGaussians(problem, sector, Layout.of(system, shifted), spin));
        }
      }
    }
    sectors.removeIf(gaussians -> !symmetry.isPlausible(gaussians.sector(), scales));
    likeliest =
        new ShellFilling(problem)
            .likeliest(sectors.stream().map(ProjectedGaussians::sector).toList());
    configurations = new Configurations(problem, new Arrangements(problem, scales));
    closedForm =
        mayUseClosedForm
            && problem.potential().isCoulomb()
            && problem.hamiltonian().forms(Form.Central.class).stream()
                .allMatch(form -> form.potential().isCoulomb())
            && problem.hamiltonian().forms(Form.Pair.class).stream()
                .allMatch(form -> form.potential().isCoulomb())
            && sectors.get(0).layout().isSpherical();
  }

  /** Gaussians that are centred on some axes are even under swaps of those, without projection. */
  private List<Sector> sectorsWith(List<Integer> shifted, String parities, Symmetry symmetry) {
    boolean evenByItself =
        Sector.named(problem.goal())
            .filter(named -> !named.swapped().isEmpty() && named.swapSign() > 0)
            .filter(named -> Collections.disjoint(named.swapped(), shifted))
            .isPresent();
    return evenByItself
        ? List.of(Sector.of(parities))
        : symmetry.sectors(parities, shifted::contains);
  }

  /**
   * Centres must move where nuclei do, and where the state is odd. Gaussians that move no further
   * have no angular momentum about the other axes, so a state that may have some tries all.
   */
  private List<List<Integer>> shiftedAxes(String parities, boolean nodeless) {
    List<Integer> all = IntStream.range(0, system.dimensions()).boxed().toList();
    List<Integer> needed =
        all.stream()
            .filter(
                a ->
                    parities.charAt(a) != 'e'
                        || system.nuclei().stream()
                            .anyMatch(nucleus -> nucleus.position().get(a) != 0))
            .toList();
    if (all.size() == 1 || needed.equals(all)) {
      return List.of(all);
    }
    boolean elsewhere = problem.goal().state() == 0 && problem.goal().symmetry().equals("auto");
    return nodeless || elsewhere ? List.of(needed) : List.of(needed, all);
  }

  Scales scales() {
    return scales;
  }

  ProjectedGaussians gaussians(int index) {
    return sectors.get(index);
  }

  boolean closedForm() {
    return closedForm;
  }

  Configurations configurations() {
    return configurations;
  }

  Superposition.Rules rules(Start start) {
    double noise = new ExpansionError(problem, trainingRequest()).cancellationNoise();
    return new Superposition.Rules(
        start.state(),
        start.averaged(),
        scales.closeLevels(),
        Math.max(RIDGE * scales.energy(), noise),
        scales.energy());
  }

  private Expansion.Request trainingRequest() {
    return FormIntegrals.request(problem, scales, Precision.training(problem, 0));
  }

  FormIntegrals integrals(Layout layout) {
    return new FormIntegrals(problem, scales, layout, closedForm);
  }

  @Override
  public Plan plan() {
    int electrons = system.electrons();
    int[] ranks = {30, 120, 320, 220, 80, 30};
    boolean plain = electrons == 1 || (closedForm && system.nuclei().size() < 2);
    int least = problem.goal().state() + 1;
    int rank = Math.max(3 * least, ranks[electrons - 1] / (plain ? 1 : electrons <= 2 ? 2 : 4));
    return new Plan(rank, 7 * least, (electrons > 4 ? 14 : 28) * least, 40, 1, 1.3, 250, 1000);
  }

  @Override
  public long memoryBytes(int rank) {
    return 100_000_000L + 240L * rank * rank + 1000L * parameters(rank);
  }

  @Override
  public long parameters(int rank) {
    return (long) rank
        * sectors.stream()
            .mapToInt(gaussians -> gaussians.layout().parameters())
            .max()
            .orElseThrow();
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
    return sectors.get(sector).sector().toString();
  }

  @Override
  public int arrangements(int sector) {
    // Without p electrons an atom's lowest state is an S state, which needs no shifted centres.
    ProjectedGaussians gaussians = sectors.get(sector);
    boolean needlessShifts =
        problem.goal().state() == 0
            && system.spinUp() <= 2
            && configurations.suffice(gaussians.sector())
            && sector > 0
            && sectors.get(0).layout().shifted().isEmpty();
    return likeliest.contains(gaussians.sector()) && !needlessShifts
        ? configurations.arrangements().count()
        : 0;
  }

  @Override
  public Optional<Trial> start(int sector, int rank, RandomGenerator random) {
    return start(wanted(sector), rank, random);
  }

  @Override
  public Optional<Trial> join(List<Trial> parts) {
    List<CorrelatedTrial> all = parts.stream().map(CorrelatedTrial.class::cast).toList();
    var trial =
        new CorrelatedTrial(
            this, wanted(sectors.indexOf(all.get(0).gaussians())), 0, -scales.energy());
    trial.adopt(all.stream().flatMap(part -> part.terms().stream()).toList());
    return Optional.of(trial);
  }

  @Override
  public Optional<Trial> start(Start start, int rank, RandomGenerator random) {
    var trial = new CorrelatedTrial(this, start, 0, -scales.energy());
    if (trial.begin(start.arrangement(), rank, random)) {
      return Optional.of(trial);
    }
    trial.close();
    return Optional.empty();
  }

  @Override
  public Trial restore(SavedState state) {
    var trial =
        new CorrelatedTrial(
            this,
            wanted((int) state.number("sector")),
            (int) state.number("tightenings"),
            state.number("floor"));
    trial.restore(state.get("position"));
    return trial;
  }

  /** Keeps the matrices, and moves each centre with the nucleus nearest to it. */
  @Override
  public Optional<Trial> adopt(Trial neighbour) {
    if (!(neighbour instanceof CorrelatedTrial other)
        || other.gaussians().problem().system().nuclei().size() != system.nuclei().size()) {
      return Optional.empty();
    }
    for (int sector = 0; sector < sectors.size(); sector++) {
      ProjectedGaussians gaussians = sectors.get(sector);
      if (gaussians.sector().equals(other.gaussians().sector())
          && gaussians.layout().equals(other.gaussians().layout())) {
        var trial = new CorrelatedTrial(this, wanted(sector), 0, -scales.energy());
        var proposals =
            new GaussianProposals(gaussians, scales, configurations, terms -> new double[0][]);
        trial.adopt(
            other.terms().stream()
                .map(term -> proposals.carried(term, other.gaussians().problem().system().nuclei()))
                .toList());
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }
}
