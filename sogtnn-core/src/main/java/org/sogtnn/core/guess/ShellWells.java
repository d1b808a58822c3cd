package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Species;
import org.sogtnn.core.guess.RadialWells.Well;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * Weighs each well that forms a shell, about a centre or in the distance of two particles, against
 * the other wells that the same particles could be in.
 *
 * <p>Gaussians and products of functions of x, y and z describe a shell far more slowly than a well
 * at a point. So training can settle in the wrong well, and no trend of the energy shows it. A
 * shell that may hold the state therefore draws a warning. One that lies too high is filled in
 * before the {@link Scales} are found, so that no start is placed in it.
 */
final class ShellWells {
  /** A shell competes unless it lies higher by this share of its zero-point energy. */
  private static final double UNCERTAINTY = 0.1;

  private static final String FROM_CENTRE = "A particle may lie %.3g bohr from a centre";
  private static final String APART = "Two particles may lie %.3g bohr apart";

  /**
   * A well, and the potential that it lies in.
   *
   * @param term makes the term of the Hamiltonian that is some function of the same distance
   */
  private record Place(Well well, DoubleUnaryOperator profile, Function<Potential, Form> term) {}

  private final Landscape landscape;
  private final QuantumSystem system;
  private final List<Species> particles;

  /** The most nodes that a particle of the wanted state may have in one well. */
  private final int nodes;

  private final List<Form> fillings = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  ShellWells(Problem problem) {
    landscape = new Landscape(problem, List.of());
    system = problem.system();
    particles = system.eachParticle();
    nodes =
        problem.goal().state()
            + Sector.named(problem.goal()).map(Sector::leastDegree).orElse(0)
            + particles.stream()
                .mapToInt(kind -> kind.boson() ? 0 : kind.spinUp() - 1)
                .max()
                .orElse(0);
    // On a line a shell is two wells at points, which the starts visit.
    boolean onLine = system.dimensions() == 1;
    for (int i = 0; i < particles.size(); i++) {
      if (!onLine && !system.isFree() && landscape.firstAlike(i) == i) {
        weighAboutCentres(i);
      }
      for (int j = 0; j < i && !(onLine && system.positions() == 1); j++) {
        if (landscape.firstAlike(j) == j && (landscape.firstAlike(i) == i || i == j + 1)) {
          weighBetween(i, j);
        }
      }
    }
  }

  /** Returns the terms that fill the shells that cannot hold the state. */
  List<Form> fillings() {
    return fillings;
  }

  /** Returns the warning that a shell may hold the state, if one may. */
  Optional<String> warning() {
    return warnings.stream().findFirst();
  }

  private void weighAboutCentres(int particle) {
    List<Point> centres =
        landscape.centrals().stream()
            .flatMap(central -> central.strengths().keySet().stream())
            .distinct()
            .toList();
    List<Point> withShells = centres.stream().filter(centre -> hasShell(particle, centre)).toList();
    if (withShells.isEmpty()) {
      return;
    }
    List<Double> own =
        particles.stream().map(kind -> kind.equals(particles.get(particle)) ? 1.0 : 0.0).toList();
    List<Place> places = new ArrayList<>();
    for (Point centre : centres) {
      DoubleUnaryOperator profile = r -> landscape.onSphere(particle, centre, r);
      for (Well well : wells(profile, landscape.inverseMass(particle))) {
        if (!well.isShell() || withShells.contains(centre)) {
          places.add(new Place(well, profile, v -> new Form.Central(v, Map.of(centre, 1.0), own)));
        }
      }
    }
    weigh(places, particle, system.positions() > 1, FROM_CENTRE);
  }

  /** Returns whether a centre's own potential, with any trap, has a well in a shell. */
  private boolean hasShell(int particle, Point centre) {
    List<Form.Central> own =
        landscape.centrals().stream()
            .filter(central -> central.strengths().containsKey(centre))
            .toList();
    DoubleUnaryOperator profile =
        r -> {
          double sum = landscape.ofAxesOnSphere(particle, centre, r);
          for (Form.Central central : own) {
            sum +=
                central.weight(particle)
                    * central.strengths().getOrDefault(centre, 0.0)
                    * central.potential().at(r);
          }
          return sum;
        };
    return !own.stream().allMatch(central -> central.potential().isCoulomb())
        && wells(profile, landscape.inverseMass(particle)).stream().anyMatch(Well::isShell);
  }

  private void weighBetween(int first, int second) {
    double spring = landscape.spring(first, second);
    DoubleUnaryOperator profile = r -> landscape.between(first, second, r) + spring * r * r;
    Species one = particles.get(first);
    Species other = particles.get(second);
    double inverseMass = 1 / one.mass() + 1 / other.mass();
    Function<Potential, Form> term =
        v ->
            Form.Pair.between(
                v,
                particles,
                (a, b) ->
                    (a.equals(one) && b.equals(other)) || (a.equals(other) && b.equals(one))
                        ? 1
                        : 0);
    weigh(
        wells(profile, inverseMass).stream().map(well -> new Place(well, profile, term)).toList(),
        first,
        particles.size() > 2,
        APART);
    // Nuclei and wells hold the two close together, which this profile does not show.
    if (landscape.hasMoreThanATrap()) {
      wells(r -> landscape.between(first, second, r), inverseMass).stream()
          .filter(Well::isRemote)
          .forEach(well -> warn(APART, well));
    }
  }

  private List<Well> wells(DoubleUnaryOperator profile, double inverseMass) {
    // Far out, a steep wall can overflow to the difference of two infinities.
    return new RadialWells(
            r -> {
              double value = profile.applyAsDouble(r);
              return Double.isNaN(value) ? Double.MAX_VALUE : Math.min(Double.MAX_VALUE, value);
            },
            system.dimensions(),
            inverseMass)
        .all();
  }

  /**
   * Sorts the shells among some wells into those that compete and those to fill.
   *
   * @param crowded whether there are other particles, which repel from the best well, and may bind
   *     into a heavier body that sinks to a shell's bottom
   */
  private void weigh(List<Place> places, int particle, boolean crowded, String where) {
    for (Place shell : places) {
      Optional<Well> best =
          places.stream()
              .filter(other -> shell.well.isShell() && !other.equals(shell))
              .map(Place::well)
              .min(Comparator.comparingDouble(well -> well.level(nodes)));
      if (best.isEmpty()) {
        continue;
      }
      double level = shell.well.level(0);
      double least = level - (crowded ? 1 : UNCERTAINTY) * (level - shell.well.bottom());
      if (least < best.get().level(nodes) + (crowded ? repulsion(particle, best.get()) : 0)) {
        warn(where, shell.well);
      } else {
        fillings.add(shell.term.apply(r -> shell.well.filling(r, shell.profile.applyAsDouble(r))));
      }
    }
  }

  private void warn(String where, Well shell) {
    warnings.add(
        String.format(
            Locale.ROOT,
            where
                + ", in a well whose own lowest level is about %.3g hartree. Training may have settled in another well, since the terms describe such a shell poorly. The energy is a bound, but may be a poor one.",
            shell.radius(),
            shell.level(0)));
  }

  /**
   * Returns generously what all the others, in one well with a particle, would add to its level.
   */
  private double repulsion(int particle, Well well) {
    double size = well.turningPoint(well.level(0));
    return IntStream.range(0, particles.size())
            .filter(other -> other != particle)
            .mapToDouble(
                other ->
                    Math.max(0, landscape.between(particle, other, size / 2))
                        + Math.max(0, landscape.between(particle, other, size)))
            .sum()
        / 2;
  }
}
