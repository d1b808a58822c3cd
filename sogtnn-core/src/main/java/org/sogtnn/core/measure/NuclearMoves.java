package org.sogtnn.core.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.NuclearGradient;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The ways in which the nuclei can move without breaking a sector's symmetry. The energy of a state
 * in that sector changes along no others at first order, and only along these does the
 * Hamiltonian's derivative commute with the projector.
 */
public final class NuclearMoves {
  /** A projected move that is shorter than this is only rounding. */
  private static final double NOTHING = 1e-9;

  private final Problem problem;
  private final List<Nucleus> nuclei;

  /** Orthonormal moves, each as x, y and z of one nucleus after another. */
  private final List<double[]> basis = new ArrayList<>();

  /** Finds the moves. */
  public NuclearMoves(Problem problem, Sector sector) {
    this.problem = problem;
    nuclei = problem.system().nuclei();
    for (int k = 0; k < nuclei.size(); k++) {
      for (int axis = 0; axis < problem.system().dimensions(); axis++) {
        double[] move = symmetrised(k, axis, sector.projector());
        basis.forEach(earlier -> Matrices.addScaled(move, -Matrices.dot(move, earlier), earlier));
        if (Matrices.dot(move, move) > NOTHING) {
          basis.add(Matrices.unit(move));
        }
      }
    }
  }

  /** Returns the sum of all images of one nucleus's step along one axis. */
  private double[] symmetrised(int nucleus, int axis, List<Operation> group) {
    int dimensions = problem.system().dimensions();
    double[] position =
        IntStream.range(0, dimensions).mapToDouble(nuclei.get(nucleus).position()::get).toArray();
    double[] move = new double[3 * nuclei.size()];
    for (Operation operation : group) {
      Point image = Point.of(operation.pullBack(position));
      Nucleus partner =
          Collections.min(
              nuclei, Comparator.comparingDouble(other -> other.position().minus(image).length()));
      move[3 * nuclei.indexOf(partner) + operation.source()[axis]] += operation.sign()[axis];
    }
    return move;
  }

  /** Returns the Hamiltonian's derivative along each move, as operators to be summed. */
  public List<List<Form>> derivatives() {
    return basis.stream()
        .map(move -> problem.hamiltonian().nuclearDerivative(points(move)))
        .toList();
  }

  /**
   * Returns a state's gradient.
   *
   * @param meansOf gives the state's mean of each of some sums of operators
   * @param pulay gives the rate at which the energy changes as the state alone follows a move
   */
  public NuclearGradient gradient(
      Function<List<List<Form>>, double[]> meansOf, ToDoubleFunction<List<Point>> pulay) {
    double[] means = basis.isEmpty() ? new double[0] : meansOf.apply(derivatives());
    return new NuclearGradient(
        combined(means), combined(basis.stream().map(this::points).mapToDouble(pulay).toArray()));
  }

  private List<Point> combined(double[] slopes) {
    double[] sum = new double[3 * nuclei.size()];
    for (int m = 0; m < slopes.length; m++) {
      Matrices.addScaled(sum, slopes[m], basis.get(m));
    }
    return points(sum);
  }

  private List<Point> points(double[] move) {
    return IntStream.range(0, nuclei.size())
        .mapToObj(k -> Point.of(Arrays.copyOfRange(move, 3 * k, 3 * k + 3)))
        .toList();
  }
}
