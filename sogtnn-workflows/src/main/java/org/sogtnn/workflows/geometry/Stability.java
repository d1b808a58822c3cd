package org.sogtnn.workflows.geometry;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.workflows.geometry.Relaxation.Ending;

/**
 * Tells whether a geometry without forces is a minimum. Forces also vanish on a saddle point, and
 * between parts that have separated. So the nuclei are displaced, and must be pulled back.
 *
 * @param end the geometry in question
 * @param probes ways to solve a displaced geometry, the cheapest first. A later one is used only if
 *     the earlier leaves a doubt.
 */
record Stability(QuantumSystem system, Snapshot end, List<Function<List<Point>, Snapshot>> probes) {
  /** The length of a displacement, in bohr, which still allows a warm start. */
  private static final double PULL = 0.14;

  /**
   * A bond answers that displacement with more than this force, in hartree per bohr. Van der
   * Waals's forces do not.
   */
  private static final double WEAKEST_BOND = 1e-4;

  /** The search has tested a direction if it came along it by this many bohr. */
  private static final double TRAVELLED = 0.05;

  /**
   * A displacement, and the force with which the nuclei resist it.
   *
   * @param error that force's estimated error
   */
  record Response(RealVector direction, double force, double error) {
    boolean holds() {
      return force > WEAKEST_BOND + error;
    }

    boolean yields() {
      return force < -WEAKEST_BOND - error;
    }

    /** Returns whether the forces are too uncertain to tell a bond from none. */
    boolean isInDoubt() {
      return !holds() && !yields() && error > WEAKEST_BOND;
    }

    /** Returns the force per bohr. */
    double stiffness() {
      return force / PULL;
    }
  }

  /**
   * Returns the softest of the directions that the search has not travelled in. A descent does not
   * end on a saddle along the others, but it keeps any symmetry of its start. Each direction costs
   * a solve. Two nuclei alone have only their distance, which {@link #across} tests.
   */
  Optional<Response> softest(List<Snapshot> path) {
    List<RealVector> internal = Motions.internal(system, end.positions());
    RealVector here = Motions.vector(end.positions());
    List<RealVector> travelled =
        path.stream()
            .map(old -> Motions.within(internal, Motions.vector(old.positions()).subtract(here)))
            .toList();
    List<RealVector> open = Motions.beyond(Motions.span(travelled, TRAVELLED), internal);
    if (open.isEmpty() || (end.positions().size() == 2 && internal.size() == 1)) {
      return Optional.empty();
    }
    return Optional.of(first(probe -> softest(open, probe), response -> !response.isInDoubt()));
  }

  private Response softest(List<RealVector> directions, Function<List<Point>, Snapshot> probe) {
    List<Snapshot> displaced =
        directions.stream()
            .map(unit -> probe.apply(Motions.moved(end.positions(), unit.mapMultiply(PULL))))
            .toList();
    RealMatrix basis = Motions.rows(directions);
    RealMatrix answers =
        Motions.rows(
            displaced.stream().map(one -> one.gradient().subtract(end.gradient())).toList());
    EigenDecomposition modes = Motions.modes(answers.multiply(basis.transpose()));
    int last = directions.size() - 1;
    return new Response(
        basis.preMultiply(modes.getEigenvector(last)),
        modes.getRealEigenvalue(last),
        displaced.stream().mapToDouble(Snapshot::forceError).max().orElseThrow());
  }

  /** Returns how the two parts of the molecule resist the widening of the gap between them. */
  Response across(WidestGap gap) {
    RealVector opening = gap.opening(end.positions().size());
    return first(
        probe -> {
          Snapshot pulled = probe.apply(Motions.moved(end.positions(), opening.mapMultiply(PULL)));
          return new Response(opening, pulled.gradient().dotProduct(opening), pulled.forceError());
        },
        Response::holds);
  }

  /** Returns the verdict on a gap that does not clearly hold. */
  static Ending ofWeakGap(Response response) {
    return response.force > WEAKEST_BOND && response.isInDoubt()
        ? Ending.UNVERIFIED
        : Ending.FALLS_APART;
  }

  private Response first(
      Function<Function<List<Point>, Snapshot>, Response> test, Predicate<Response> settles) {
    Response response = test.apply(probes.get(0));
    for (int k = 1; k < probes.size() && !settles.test(response); k++) {
      response = test.apply(probes.get(k));
    }
    return response;
  }
}
