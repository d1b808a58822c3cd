package org.sogtnn.core.space;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.OrbitalGuess;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Axis.Focus;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Hamiltonian;

/** The axes x, y and z, refined at each nucleus, in which Gaussians are products. */
public final class CartesianSpace implements Space {
  private final List<AxisBasis> lines = new ArrayList<>();
  private final List<double[]> edges = new ArrayList<>();
  private final GaussianOperators operators;
  private final Scales scales;

  /** Lays out axes that reach the given margins beyond the outermost nuclei. */
  public CartesianSpace(Problem problem, Scales scales, double[] margins) {
    this.scales = scales;
    List<Axis.Request> requests = requests(problem, scales, margins);
    List<GaussianIntegrals> integrals = new ArrayList<>();
    for (int a = 0; a < requests.size(); a++) {
      Axis.Request request = requests.get(a);
      int twin = requests.indexOf(request);
      if (twin < a) {
        integrals.add(integrals.get(twin));
        lines.add(lines.get(twin));
      } else {
        Axis axis = problem.axes(request);
        integrals.add(new GaussianIntegrals(axis, request.lower(), request.upper()));
        lines.add(AxisBasis.of(axis.grid(), axis::basis, axis.kinetic()));
      }
      double depth = EDGE * margins[a];
      edges.add(
          lines
              .get(a)
              .row(x -> x < request.lower() + depth || x > request.upper() - depth ? 1 : 0));
    }
    operators = new GaussianOperators(problem, scales, requests, lines, integrals);
  }

  /** Returns what each axis must cover. */
  public static List<Axis.Request> requests(Problem problem, Scales scales, double[] margins) {
    QuantumSystem system = problem.system();
    // The basis can only raise the energy. Beyond a line, electron pairs leave it far higher at
    // any practical rank, so a coarser one costs nothing.
    boolean cusps = system.electrons() > 1 && system.dimensions() > 1;
    double tolerance = Math.min(1e-2, problem.goal().tolerance() * (cusps ? 10 : 1));
    // Terms that shape the cusp between electrons have nodes of their own. Away from nuclei,
    // nothing else refines the grid for them.
    int nodes = scales.outermost().shell() - 1 + (!cusps ? 0 : system.nuclei().isEmpty() ? 12 : 0);
    List<Axis.Request> requests = new ArrayList<>();
    for (int a = 0; a < system.dimensions(); a++) {
      // Scales on one coordinate take the finest; adding zero turns -0.0 into 0.0.
      TreeMap<Double, Double> finest = new TreeMap<>();
      for (Nucleus nucleus : system.nuclei()) {
        finest.merge(nucleus.position().get(a) + 0.0, scales.core(nucleus, tolerance), Math::min);
      }
      if (!system.trap().isEmpty()) {
        finest.merge(0.0, 2 / Math.sqrt(system.trap().get(a)), Math::min);
      }
      List<Focus> foci =
          finest.entrySet().stream().map(e -> new Focus(e.getKey(), e.getValue())).toList();
      requests.add(
          new Axis.Request(
              finest.firstKey() - margins[a],
              finest.lastKey() + margins[a],
              foci,
              tolerance,
              nodes));
    }
    return requests;
  }

  @Override
  public List<AxisBasis> axes() {
    return lines;
  }

  @Override
  public Hamiltonian training(double tolerance, boolean compressed) {
    return operators.training(tolerance, compressed);
  }

  @Override
  public Hamiltonian tight() {
    return operators.tight();
  }

  @Override
  public Moments moments() {
    return operators.moments();
  }

  @Override
  public Operator edge() {
    return Operator.ofMultipliers(
        IntStream.range(0, lines.size())
            .mapToObj(a -> Operator.along(lines, a, edges.get(a)))
            .toList());
  }

  @Override
  public List<Operation> projector(Sector sector) {
    for (int a = 0; a < lines.size(); a++) {
      if (sector.mirrors(a) && lines.get(a).folding().blocks() == 1) {
        throw new InputException(
            "The quadrature's nodes do not come in mirror pairs, so parity cannot be projected."
                + " Make its sections symmetric with an even node count, or use the symmetry none.");
      }
    }
    return sector.projector();
  }

  @Override
  public Orbital guess(OrbitalGuess shape, RandomGenerator random) {
    int[] powers = shape.powers();
    double scatter = Math.exp(0.3 * random.nextGaussian());
    List<double[]> factors = new ArrayList<>();
    for (int a = 0; a < powers.length; a++) {
      double width = scales.width(shape.radius(), a) * scatter;
      double middle = shape.centre().get(a) + 0.1 * width * random.nextGaussian();
      int power = powers[a];
      double decay = 1.3 + 0.7 * power;
      factors.add(
          lines
              .get(a)
              .fit(
                  x ->
                      Math.pow(x - middle, power)
                          * Math.exp(-decay * Math.hypot((x - middle) / width, 0.7))));
    }
    return new Orbital(factors, 0);
  }

  /** Narrows or widens each factor about a common point, and may give it nodes. */
  @Override
  public List<Orbital> vary(List<Orbital> orbitals, RandomGenerator random) {
    double narrowing = 0.25 * Math.exp(1.2 * random.nextGaussian());
    double reach = random.nextDouble();
    List<List<double[]>> varied =
        orbitals.stream().<List<double[]>>map(orbital -> new ArrayList<>()).toList();
    for (int a = 0; a < lines.size(); a++) {
      AxisBasis line = lines.get(a);
      int power = random.nextDouble() < 1.0 / lines.size() + 0.1 ? random.nextInt(3) : 0;
      double offset = reach * random.nextGaussian();
      double pull = random.nextBoolean() ? 0 : random.nextGaussian();
      for (int i = 0; i < orbitals.size(); i++) {
        double[] factor = orbitals.get(i).factors().get(a);
        double mean = line.mean(factor, x -> x);
        double width = Math.sqrt(line.mean(factor, x -> (x - mean) * (x - mean)));
        double node = mean + (i == 0 ? offset : -offset) * width;
        double centre = mean + pull * width;
        varied
            .get(i)
            .add(
                line.times(
                    factor,
                    x ->
                        Math.pow(x - node, power)
                            * Math.exp(-narrowing * Math.pow((x - centre) / width, 2))));
      }
    }
    return varied.stream().map(factors -> new Orbital(factors, 0)).toList();
  }

  @Override
  public double[] coordinates(Point point) {
    return IntStream.range(0, lines.size()).mapToDouble(point::get).toArray();
  }
}
