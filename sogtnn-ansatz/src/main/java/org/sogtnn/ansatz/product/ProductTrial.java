package org.sogtnn.ansatz.product;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.core.superposition.Superposition;
import org.sogtnn.core.superposition.Superposition.Solution;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.NuclearGradient;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Stage;
import org.sogtnn.spi.Trial;

/** A tensor neural network in one sector, as it trains and grows. */
final class ProductTrial implements Trial {
  /** The box is first checked once this many terms have shaped the wavefunction's tail. */
  private static final int FIRST_CHECKED_RANK = 4;

  /** What was computed at one position: the networks' outputs, [feature][term], and the roots. */
  private record Visit(
      double[] position, List<Networks.Output> outputs, double[][] features, Solution solution) {}

  private final ProductModel model;
  private final Problem problem;
  private final Antisymmetry antisymmetry;
  private TrainingOperator operator;
  private GrowthRecord grown = GrowthRecord.NONE;
  private boolean boxChecked;
  private Superposition superposition;
  private Networks networks;
  private double[] position = new double[0];
  private @Nullable Visit last;

  ProductTrial(TrainingOperator operator, double floor) {
    this.operator = operator;
    model = operator.model();
    problem = model.problem();
    antisymmetry = model.antisymmetry();
    superposition = operator.loss(floor);
    networks = new Networks(discretisation(), problem, new int[0][]);
  }

  static ProductTrial restore(ProductModel model, SavedState state) {
    var operator =
        new TrainingOperator(
            model,
            model.wanted((int) state.number("sector")),
            Representation.restore(state),
            (int) state.number("tightenings"));
    var trial = new ProductTrial(operator, state.number("floor"));
    trial.networks = Networks.restore(trial.discretisation(), trial.problem, state.get("orders"));
    trial.position = state.get("position");
    trial.grown = GrowthRecord.restore(state);
    trial.boxChecked = state.arrays().containsKey("checked") && state.number("checked") != 0;
    return trial;
  }

  @Override
  public SavedState save() {
    Map<String, double[]> arrays = new HashMap<>(representation().save());
    arrays.putAll(
        Map.of(
            "sector",
            new double[] {operator.start().sector()},
            "tightenings",
            new double[] {operator.tightenings()},
            "floor",
            new double[] {superposition.floor()},
            "orders",
            networks.savedOrders(),
            "position",
            position));
    arrays.put(GrowthRecord.KEY, grown.save());
    arrays.put("checked", new double[] {boxChecked ? 1 : 0});
    return new SavedState(arrays);
  }

  /** Returns a trial function of the job's state, with the terms of several that share a grid. */
  static ProductTrial join(List<ProductTrial> parts) {
    ProductTrial first = parts.get(0);
    ProductTrial trial = first.emptyFor(first.model.wanted(first.operator.start().sector()));
    trial.adopt(
        first.networks.hidden(first.position),
        parts.stream().flatMap(part -> part.networks.terms(part.position).stream()).toList());
    return trial;
  }

  /** Returns a trial function without terms, for another state on this one's operator. */
  private ProductTrial emptyFor(Model.Start other) {
    return new ProductTrial(
        new TrainingOperator(model, other, representation(), operator.tightenings()),
        superposition.floor());
  }

  /** Chooses the first terms; returns false if the sector has none. */
  boolean begin(int rank, RandomGenerator random) {
    Optional<List<List<Orbital>>> chosen = choice().first(rank, random);
    chosen.ifPresent(terms -> adopt(networks.startHidden(random), terms));
    return chosen.isPresent();
  }

  @Override
  public Stage.Outcome advance(Stage stage) {
    if (stage.mayRetune()) {
      if (stage.rank() == rank() || (!boxChecked && rank() >= FIRST_CHECKED_RANK)) {
        checkBox();
      }
      gain().ifPresent(this::suitOperatorTo);
      basisError().remedy(gain()).ifPresent(this::represent);
    }
    return Trial.super.advance(stage);
  }

  @Override
  public void grow(int rank, RandomGenerator random) {
    gain().ifPresent(this::suitOperatorTo);
    // A function that is to follow a higher state may still have too few terms for a loss.
    grown =
        present(position)
            .map(visit -> new GrowthRecord(rank(), visit.solution.loss()))
            .orElse(GrowthRecord.NONE);
    adopt(networks.hidden(position), choice().more(networks.terms(position), rank, random));
  }

  /** Keeps the errors of the basis and of the training operator under the latest gain. */
  private void suitOperatorTo(double gain) {
    double before = loss();
    refineFor(gain);
    // One large gain must not make the training operator rougher again. Only an operator that was
    // refined for the last steps may go back.
    int loosest = operator.tightenings() < 0 ? operator.tightenings() : Integer.MIN_VALUE;
    useOperator(Math.max(loosest, model.roughness(gain)));
    grown = grown.shifted(loss() - before);
  }

  private double loss() {
    return revisit(position).solution.loss();
  }

  private OptionalDouble gain() {
    return grown.gain(rank(), this::loss);
  }

  /** Moves to a finer basis if this gain calls for one, and returns whether it did. */
  private boolean refineFor(double gain) {
    int steps = model.boxes().coarsening().suiting(gain);
    boolean refines = steps < representation().coarsenings();
    if (refines) {
      represent(representation().coarsened(steps));
    }
    return refines;
  }

  private void represent(Representation other) {
    List<List<Orbital>> terms = networks.terms(position);
    Discretisation before = discretisation();
    use(operator.with(other));
    carry(terms, before);
  }

  @Override
  public Optional<Trial> following(int state, boolean averaged, int mostRank) {
    ProductTrial copy = emptyFor(new Model.Start(operator.start().sector(), 0, state, averaged));
    copy.networks = networks;
    copy.position = position;
    if (rank() > mostRank) {
      copy.adopt(
          networks.hidden(position), copy.choice().fewer(networks.terms(position), mostRank));
    }
    return Optional.of(copy);
  }

  private TermChoice choice() {
    return new TermChoice(operator, superposition);
  }

  /** Takes these terms, by fitting the output layers to them over the given hidden layers. */
  private void adopt(List<double[]> hidden, List<List<Orbital>> terms) {
    networks = Networks.of(discretisation(), problem, terms);
    position = networks.fit(hidden, terms);
    superposition.settle(discretisation().features().of(networks.terms(position)));
    last = null;
  }

  private BasisError basisError() {
    return new BasisError(expectations(), antisymmetry.trained(), alpha());
  }

  /** Widens the box if the state has outgrown it. */
  private void checkBox() {
    boxChecked = true;
    if (model.boxes().mayWiden(representation())
        && discretisation().isTooSmall(expectations().edge(antisymmetry.trained(), alpha()))) {
      represent(representation().widened());
    }
    gain().ifPresent(this::refineFor);
  }

  @Override
  public boolean sharpen() {
    // Without growth there is no measure of the rank's error, which alone would justify a coarse
    // basis.
    boolean refined = gain().isEmpty() && refineFor(0);
    int tightenings = operator.tightenings();
    if (tightenings < 0 || refined) {
      useOperator(Math.max(0, tightenings));
      return true;
    }
    Expectations fixed = expectations();
    return useOperator(
        Energies.tighteningsNeeded(
            problem,
            tightenings,
            precision -> fixed.energies(precision, antisymmetry.trained()),
            alpha()));
  }

  private boolean useOperator(int level) {
    boolean changed = level != operator.tightenings();
    if (changed) {
      use(operator.tightened(level));
    }
    return changed;
  }

  boolean hasCusp() {
    return representation().cusp();
  }

  ProductModel model() {
    return model;
  }

  /** Returns this function on another model's grid. */
  Trial carriedTo(ProductModel other) {
    Representation there = other.boxes().carried(representation());
    var trial =
        new ProductTrial(
            new TrainingOperator(other, operator.start(), there, other.roughness(0)),
            superposition.floor());
    trial.carry(networks.terms(position), discretisation());
    return trial;
  }

  /** Takes terms from another grid, with fresh hidden layers. */
  private void carry(List<List<Orbital>> terms, Discretisation from) {
    networks = Networks.of(discretisation(), problem, terms);
    adopt(
        networks.startHidden(new Random(representation().widenings())),
        discretisation().adopt(terms, from));
  }

  @Override
  public double antisymmetryError() {
    return antisymmetry.isPenalised()
        ? Arrays.stream(expectations().antisymmetryErrors(antisymmetry, alpha())).max().orElse(0)
        : 0;
  }

  private void use(TrainingOperator other) {
    operator = other;
    superposition.close();
    superposition = other.loss(superposition.floor());
    last = null;
  }

  private Representation representation() {
    return operator.representation();
  }

  private Discretisation discretisation() {
    return operator.discretisation();
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    Optional<Visit> found = visit(point);
    if (found.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    Visit visit = found.get();
    double[][] byFeature = superposition.gradient(visit.features, visit.solution);
    Features features = discretisation().features();
    problem
        .workers()
        .forEach(
            networks.slots(),
            slot ->
                networks.backward(
                    slot, visit.outputs.get(slot), features.pullBack(slot, byFeature), gradient));
    return visit.solution.loss() + problem.nuclearRepulsion();
  }

  private Optional<Visit> visit(double[] point) {
    Features features = discretisation().features();
    Networks.Output[] outputs = new Networks.Output[networks.slots()];
    List<double[][]> parts =
        problem
            .workers()
            .map(
                outputs.length,
                slot -> {
                  outputs[slot] = networks.forward(slot, point);
                  return features.of(slot % features.axes().size(), outputs[slot].factors());
                });
    double[][] table = parts.stream().flatMap(Arrays::stream).toArray(double[][]::new);
    Optional<Visit> visit =
        superposition
            .solve(table)
            .map(solution -> new Visit(point.clone(), List.of(outputs), table, solution));
    last = visit.orElse(last);
    return visit;
  }

  private Visit revisit(double[] point) {
    return present(point).orElseThrow();
  }

  private Optional<Visit> present(double[] point) {
    return last != null && Arrays.equals(last.position, point) ? Optional.of(last) : visit(point);
  }

  @Override
  public Metric metric(double[] point) {
    Visit visit = revisit(point);
    return new FactorMetric(networks, model, point, visit.outputs, visit.solution);
  }

  @Override
  public int rank() {
    return networks.rank();
  }

  @Override
  public double[] position() {
    return position;
  }

  @Override
  public void moveTo(double[] point) {
    position = point;
  }

  private Expectations expectations() {
    return new Expectations(
        model,
        representation(),
        operator.precision(),
        0,
        operator.sector(),
        networks.terms(position));
  }

  private double[] alpha() {
    return revisit(position).solution.alpha();
  }

  @Override
  public Evaluation finish() {
    superposition.close();
    return new FinalEvaluation(expectations(), antisymmetry, alpha())
        .evaluate(superposition, operator.tightenings());
  }

  @Override
  public NuclearGradient nuclearGradient() {
    Visit visit = revisit(position);
    double[][] byFeature = superposition.gradient(visit.features, visit.solution);
    List<double[][]> byFactor =
        problem
            .workers()
            .map(networks.slots(), slot -> discretisation().features().pullBack(slot, byFeature));
    return new NetworkForces(expectations(), antisymmetry.trained(), alpha(), byFactor).gradient();
  }

  @Override
  public Map<String, Double> truncationErrors() {
    return basisError().parts();
  }

  @Override
  public void close() {
    superposition.close();
  }
}
