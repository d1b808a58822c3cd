package org.sogtnn.core.superposition;

import static org.sogtnn.core.superposition.Superposition.HAMILTONIAN;
import static org.sogtnn.core.superposition.Superposition.OVERLAP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.core.linear.Eigenproblem;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.superposition.Superposition.Solution;

/**
 * Chooses terms: the first from guesses, later ones from variations of those at hand.
 *
 * @param <T> a term
 */
public final class Growth<T> {
  /** A guess whose projection keeps less of its norm than this lies outside the sector. */
  static final double LEAST_NORM = 1e-7;

  private static final int MOST_REFUSALS = 20;

  /** The share of candidates that are fresh guesses, while there are few terms to vary. */
  private static final double FIRST_GUESSES = 0.5;

  /** That share later on, when guesses only keep other configurations within reach. */
  private static final double LATER_GUESSES = 0.1;

  /** A search for low levels diagonalises this many candidates, at the cost of some ten steps. */
  private static final int POOL = 128;

  /** The share of those that are guesses, which reach other arrangements of the charges. */
  private static final double POOL_GUESSES = 0.3;

  /**
   * The source of candidates.
   *
   * @param <T> a term
   */
  public interface Proposals<T> {
    /** Returns [feature][term]. */
    double[][] features(List<T> terms);

    /** Returns a term that may resemble the state, with the given arrangement of the charges. */
    T first(int arrangement, RandomGenerator random);

    /** Returns a term that may resemble the state or an excitation of it, with that arrangement. */
    T guess(int arrangement, RandomGenerator random);

    /** Returns the number of arrangements. */
    int arrangements();

    /** Returns a term that may improve a solution. */
    T vary(List<T> terms, Solution solution, RandomGenerator random);

    /** Returns a term that may resemble a solution with one electron lifted to a higher orbital. */
    default T excite(List<T> terms, Solution solution, RandomGenerator random) {
      return vary(terms, solution, random);
    }
  }

  private final Superposition superposition;
  private final Proposals<T> proposals;
  private final int candidates;

  /** Creates a growth that weighs up to this many candidates for each batch of terms. */
  public Growth(Superposition superposition, Proposals<T> proposals, int candidates) {
    this.superposition = superposition;
    this.proposals = proposals;
    this.candidates = candidates;
  }

  /** Returns the best guess, extended to a rank; empty if no guess lies in the sector. */
  public Optional<List<T>> start(int arrangement, int rank, RandomGenerator random) {
    List<T> guesses =
        Stream.generate(() -> proposals.first(arrangement, random)).limit(2L * candidates).toList();
    double[][] values =
        superposition
            .elements()
            .values(proposals.features(guesses), Pairings.diagonal(0, guesses.size()));
    return IntStream.range(0, guesses.size())
        .filter(t -> values[OVERLAP][t] > LEAST_NORM)
        .boxed()
        .min(Comparator.comparingDouble(t -> values[HAMILTONIAN][t] / values[OVERLAP][t]))
        .map(
            best ->
                extend(
                    List.of(guesses.get(best)),
                    rank,
                    FIRST_GUESSES,
                    () -> proposals.guess(arrangement, random),
                    random));
  }

  /**
   * Returns the terms followed by new ones, up to a rank. These may have any arrangement. For the
   * mean of several roots, they also bring in low levels that the terms lack.
   */
  public List<T> extend(List<T> terms, int rank, RandomGenerator random) {
    Supplier<T> guesses = () -> proposals.guess(random.nextInt(proposals.arrangements()), random);
    List<T> start =
        superposition.rules().averaged() ? withLowLevels(terms, rank, guesses, random) : terms;
    return extend(start, rank, LATER_GUESSES, guesses, random);
  }

  /**
   * Returns the terms, followed by the candidates that best describe the lowest levels of a whole
   * pool. Where rounding leaves those without a root, the terms are returned alone.
   */
  private List<T> withLowLevels(
      List<T> terms, int rank, Supplier<T> guesses, RandomGenerator random) {
    Solution lowest = Superposition.required(superposition.solve(proposals.features(terms), 0));
    Supplier<T> candidate =
        () ->
            random.nextDouble() < POOL_GUESSES
                ? guesses.get()
                : proposals.excite(terms, lowest, random);
    List<T> pool = Stream.concat(terms.stream(), Stream.generate(candidate).limit(POOL)).toList();
    return superposition
        .solve(proposals.features(pool))
        .map(ofPool -> new LowLevels(superposition, ofPool, terms.size()).best(rank - terms.size()))
        .map(picks -> Stream.concat(terms.stream(), picks.stream().map(pool::get)).toList())
        .filter(more -> settle(more).isPresent())
        .orElse(terms);
  }

  /**
   * A batch that leaves the eigenproblem without a root, through rounding, is drawn again, more
   * cautiously.
   */
  private List<T> extend(
      List<T> given, int rank, double shareOfGuesses, Supplier<T> guesses, RandomGenerator random) {
    List<T> terms = given;
    Solution solution = Superposition.required(settle(terms));
    boolean mayLackLevel = true;
    for (int refusals = 0; terms.size() < rank; ) {
      boolean seeksLevel = superposition.rules().state() > 0 && mayLackLevel && refusals == 0;
      List<T> added = seeksLevel ? missingLevel(terms, solution, guesses) : List.of();
      if (added.isEmpty()) {
        mayLackLevel = false;
        List<T> parents = terms;
        Solution solved = solution;
        Supplier<T> candidate =
            () ->
                random.nextDouble() < shareOfGuesses
                    ? guesses.get()
                    : proposals.vary(parents, solved, random);
        added = improvements(terms, solution, rank, refusals > 0, candidate, random);
      }
      List<T> more = Stream.concat(terms.stream(), added.stream()).toList();
      Optional<Solution> next = settle(more);
      refusals = next.isPresent() ? 0 : refusals + 1;
      if (next.isPresent() || refusals > MOST_REFUSALS) {
        solution = Superposition.required(next);
        terms = more;
      }
    }
    return terms;
  }

  /**
   * Returns a guess for a level that the terms lack at or under the wanted one, if there is one.
   */
  private List<T> missingLevel(List<T> terms, Solution solution, Supplier<T> guesses) {
    List<T> pool =
        Stream.concat(terms.stream(), Stream.generate(guesses).limit(2L * candidates)).toList();
    boolean tooFewRoots = terms.size() <= superposition.rules().state();
    return NextLevel.among(
            superposition.elements(), superposition.rootsUpTo(solution), proposals.features(pool))
        .filter(level -> tooFewRoots || level.energy() < solution.root().value())
        .map(level -> List.of(pool.get(level.index())))
        .orElse(List.of());
  }

  /** Returns a batch of the candidates that lower the solution most, without passing the rank. */
  private List<T> improvements(
      List<T> terms,
      Solution solution,
      int rank,
      boolean cautious,
      Supplier<T> candidate,
      RandomGenerator random) {
    int size = terms.size();
    List<T> pool =
        Stream.concat(
                terms.stream(),
                Stream.generate(candidate).limit(Math.min(candidates, 32L * (size + 1))))
            .toList();
    var selection =
        new Selection(superposition, solution.anyRoot(random), proposals.features(pool));
    if (cautious) {
      selection.distrustLeaps();
    }
    return selection.best(cautious ? 1 : Math.min(rank - size, Math.max(2, size / 12))).stream()
        .map(pool::get)
        .toList();
  }

  private Optional<Solution> settle(List<T> terms) {
    int state = Math.min(superposition.rules().state(), terms.size() - 1);
    return superposition.settle(proposals.features(terms), state);
  }

  /**
   * Returns the terms that earn their place: all but a few that cost a small share of the median.
   */
  public List<T> prune(List<T> terms) {
    double[] costs = removalCosts(terms);
    double[] sorted = Arrays.stream(costs).sorted().toArray();
    int spare = Math.min(terms.size() / 10, terms.size() - 1 - superposition.rules().state());
    double least = Math.min(sorted[spare], 0.02 * sorted[sorted.length / 2]);
    return IntStream.range(0, costs.length)
        .filter(t -> costs[t] >= least)
        .mapToObj(terms::get)
        .toList();
  }

  /** Returns at most this many of the terms, by leaving out the cheapest, one at a time. */
  public List<T> shrink(List<T> terms, int rank) {
    List<T> kept = new ArrayList<>(terms);
    while (kept.size() > rank) {
      double[] costs = removalCosts(kept);
      int cheapest =
          IntStream.range(0, costs.length)
              .boxed()
              .min(Comparator.comparingDouble(t -> costs[t]))
              .orElseThrow();
      kept.remove(cheapest);
    }
    return kept;
  }

  /**
   * Removing term t would cost α_t² / (M⁻¹)_tt, where M is the shifted Hamiltonian. The states
   * below the wanted one count too, since it would fall to their place without them.
   */
  private double[] removalCosts(List<T> terms) {
    Solution solution = superposition.settle(proposals.features(terms));
    double[][] rows = superposition.roomyShift(solution).factor().inverseRows();
    double[] costs = new double[terms.size()];
    for (Eigenproblem.Root root : superposition.rootsUpTo(solution)) {
      double[] alpha = root.vector();
      Arrays.setAll(
          costs, t -> Math.max(costs[t], alpha[t] * alpha[t] / Matrices.dot(rows[t], rows[t])));
    }
    return costs;
  }
}
