package org.sogtnn.shared.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.shared.orbital.Samples;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;
import org.sogtnn.testkit.Problems;

/**
 * The normalised density exp(-r²) repels itself by √(2/π) in space and by √(π/2) in a plane. Its
 * derivative along x repels itself by 1/d of the mean of -∇²(1/r), taken in Fourier space.
 */
class ConvolutionTest {
  @ParameterizedTest
  @CsvSource({"eee, 0", "eee, 1", "e--, 1", "ee, 0", "ee, 1", "--, 1"})
  void bothWaysGiveTheClosedFormOfAGaussiansRepulsion(String mirrors, int order) {
    int dimensions = mirrors.length();
    Problem problem =
        Problems.of(
            QuantumSystem.trapped(dimensions, 2, 1),
            "sog",
            new Problem.Goal("auto", 0, 1e-6, true));
    double[] margins = Collections.nCopies(dimensions, 7.0).stream().mapToDouble(x -> x).toArray();
    var operators =
        new GridOperators(
            problem,
            Separation.of(problem, Scales.of(problem)),
            new GridPlan(margins, 3e-6, 0),
            Sector.of(mirrors));
    Grid grid = operators.grid();
    ToDoubleFunction<Point> density =
        r ->
            Math.pow(-2 * r.x(), order) * Math.exp(-r.dot(r)) / Math.pow(Math.PI, dimensions / 2.0);
    double[] masses = Samples.product(grid.tabulate(density), grid.volumes());
    double plain = dimensions == 3 ? Math.sqrt(2 / Math.PI) : Math.sqrt(Math.PI / 2);
    double exact = plain / Math.pow(dimensions, order);
    int parity = order & grid.mirrors();
    List<Form.Pair> pairs = problem.hamiltonian().forms(Form.Pair.class);
    Precision tight = Precision.tight(problem);
    assertEquals(
        exact,
        Matrices.dot(masses, operators.quick(pairs, tight, 2).potential(parity, masses)),
        1e-7);
    assertEquals(
        exact,
        Matrices.dot(masses, operators.direct(pairs, tight).potential(parity, masses)),
        1e-7);
  }
}
