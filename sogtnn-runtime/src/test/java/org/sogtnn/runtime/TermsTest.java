package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;
import org.sogtnn.spi.term.Hamiltonian;
import org.sogtnn.spi.term.Term;
import org.sogtnn.testkit.TermContract;

/** The built-in terms, and one that no built-in code knows, against their definitions. */
class TermsTest {
  private static Term builtIn(String name, QuantumSystem system, Problem problem) {
    return Hamiltonian.of(system, problem.potential()).terms().stream()
        .filter(term -> term.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static QuantumSystem trapped(int dimensions) {
    return new QuantumSystem(
        dimensions, List.of(), 2, 1, List.of(0.4, 0.9, 0.9).subList(0, dimensions));
  }

  private static double soft(Point from, Point to) {
    return 1 / Math.hypot(1, from.minus(to).length());
  }

  /** A term that multiplies the wavefunction by a sum over the electrons. */
  abstract static class OneBody extends TermContract {
    abstract double at(Point point);

    @Override
    protected double applied(
        int dimensions, ToDoubleFunction<List<Point>> psi, List<Point> electrons) {
      return psi.applyAsDouble(electrons) * electrons.stream().mapToDouble(this::at).sum();
    }
  }

  @Nested
  class Kinetic extends TermContract {
    @Override
    protected Term term(Problem problem) {
      return builtIn(Term.KINETIC, problem.system(), problem);
    }

    @Override
    protected double applied(
        int dimensions, ToDoubleFunction<List<Point>> psi, List<Point> electrons) {
      double step = 1e-3;
      double sum = -2 * dimensions * electrons.size() * psi.applyAsDouble(electrons);
      for (int k = 0; k < 2 * dimensions * electrons.size(); k++) {
        double[] shift = new double[dimensions];
        shift[k / 2 % dimensions] = k % 2 == 0 ? step : -step;
        List<Point> moved = new ArrayList<>(electrons);
        moved.set(k / 2 / dimensions, moved.get(k / 2 / dimensions).plus(Point.of(shift)));
        sum += psi.applyAsDouble(moved);
      }
      return -0.5 * sum / (step * step);
    }
  }

  @Nested
  class Attraction extends OneBody {
    private final List<Nucleus> nuclei =
        List.of(new Nucleus(1, new Point(0.8, 0, 0)), new Nucleus(2, new Point(-0.5, 0, 0)));

    @Override
    protected Term term(Problem problem) {
      return builtIn(Term.ELECTRON_NUCLEAR, QuantumSystem.molecule(nuclei, 0), problem);
    }

    @Override
    double at(Point point) {
      return nuclei.stream()
          .mapToDouble(nucleus -> -nucleus.charge() * soft(point, nucleus.position()))
          .sum();
    }
  }

  @Nested
  class Repulsion extends TermContract {
    @Override
    protected Term term(Problem problem) {
      return builtIn(Term.ELECTRON_ELECTRON, trapped(1), problem);
    }

    @Override
    protected double applied(
        int dimensions, ToDoubleFunction<List<Point>> psi, List<Point> electrons) {
      return electrons.size() < 2
          ? 0
          : psi.applyAsDouble(electrons) * soft(electrons.get(0), electrons.get(1));
    }
  }

  @Nested
  class Trap extends OneBody {
    @Override
    protected Term term(Problem problem) {
      return builtIn("trap", trapped(problem.system().dimensions()), problem);
    }

    @Override
    double at(Point p) {
      return 0.08 * p.x() * p.x() + 0.405 * (p.y() * p.y() + p.z() * p.z());
    }
  }

  /** The well 0.3 x + 0.05 x⁴. It is tilted, so it must not claim the mirror along x. */
  private record TiltedWell(String name, Form form, boolean claimsMirror) implements Term {
    static Term of(Problem problem, boolean claimsMirror) {
      double[][] coefficients = new double[problem.system().dimensions()][0];
      coefficients[0] = new double[] {0, 0.3, 0, 0, 0.05};
      return new TiltedWell("well", new Form.Polynomial(coefficients), claimsMirror);
    }

    @Override
    public boolean keepsMirror(int axis) {
      return axis > 0 || claimsMirror;
    }

    @Override
    public boolean keepsSwap(int first, int second) {
      return first > 0 && second > 0;
    }
  }

  @Nested
  class NewTerm extends OneBody {
    private boolean claimsMirror;

    @Override
    protected Term term(Problem problem) {
      return TiltedWell.of(problem, claimsMirror);
    }

    @Override
    double at(Point point) {
      return 0.3 * point.x() + 0.05 * Math.pow(point.x(), 4);
    }
  }

  @Test
  void theContractCatchesAFalseSymmetry() {
    var mistaken = new NewTerm();
    mistaken.claimsMirror = true;
    assertThrows(AssertionError.class, mistaken::keepsTheSymmetriesThatItClaims);
    assertThrows(AssertionError.class, mistaken::everyAnsatzIntegratesIt);
  }
}
