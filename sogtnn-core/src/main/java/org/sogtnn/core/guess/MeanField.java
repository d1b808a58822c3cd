package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales.BohrOrbit;

/**
 * Places particles on sites, each in the {@link RadialModel} of the potentials and of the others'
 * clouds. Two clouds of radii a and b, a distance d apart, interact as points √(a² + b² + d²)
 * apart, which gives about Slater's screening in an atom.
 */
final class MeanField {
  /** Each sweep adjusts every radius to the others. A rough size needs no more. */
  private static final int SWEEPS = 3;

  /** Where the others' clouds leave a particle unbound, their share is lowered through these. */
  private static final double[] SCREENINGS = {1, 0.7, 0.4, 0};

  /**
   * A point of an orbit is taken to pass another centre at no less than this share of the radius.
   */
  private static final double SMEARING = 0.5;

  /**
   * For each number of dimensions, the least kinetic energies by which a rough energy may be off.
   * On a line a well may be a box, whose kinetic energy is ten times the model's.
   */
  private static final double[] UNCERTAINTIES = {10, 2, 1};

  private static final int MOST_TRIED = 4;
  private static final int MOST_DESCENTS = 10;

  /** One particle on a site. */
  record Cloud(Point centre, int shell, RadialModel.Level level) {
    BohrOrbit orbit() {
      return new BohrOrbit(centre, shell, level.radius(), level.energy());
    }
  }

  private record Arrangement(List<Cloud> clouds, double energy) {
    double leastKinetic() {
      return clouds.stream().mapToDouble(cloud -> cloud.level.kinetic()).min().orElseThrow();
    }
  }

  private record Placing(int particle, Point site) {}

  private final Landscape landscape;
  private final List<Point> sites;
  private final int[] softAxes;
  private final Map<Placing, double[]> tables = new HashMap<>();

  /** Takes the axes along which the radius of an orbit is measured. */
  MeanField(Landscape landscape, List<Point> sites, int[] softAxes) {
    this.landscape = landscape;
    this.sites = sites;
    this.softAxes = softAxes;
  }

  /**
   * Returns the plausible arrangements, the likeliest first, with more for a state that has this
   * many below it.
   */
  List<List<Cloud>> arrangements(int state) {
    List<Cloud> first = new ArrayList<>();
    for (int i = 0; i < landscape.system().positions(); i++) {
      int particle = i;
      first.add(
          sites.stream()
              .map(site -> cloud(particle, site, 0, first))
              .min(Comparator.comparingDouble(cloud -> cloud.level.energy()))
              .orElseThrow());
    }
    List<Arrangement> ranked = List.of(relaxed(first));
    for (int descent = 0; descent < MOST_DESCENTS; descent++) {
      Arrangement best = ranked.get(0);
      ranked = withNeighbours(best);
      if (ranked.get(0).equals(best)) {
        break;
      }
    }
    Arrangement wanted = ranked.get(Math.min(state, ranked.size() - 1));
    Arrangement best = ranked.get(0);
    return ranked.stream()
        .filter(one -> one.energy <= wanted.energy + uncertainty(best, one))
        .limit(MOST_TRIED + (long) state)
        .map(Arrangement::clouds)
        .toList();
  }

  /** Returns by how much the rough energies may misplace an arrangement against the best. */
  private double uncertainty(Arrangement best, Arrangement other) {
    return landscape.isFirstFormat()
        ? best.leastKinetic()
        : UNCERTAINTIES[landscape.system().dimensions() - 1]
            * Math.max(best.leastKinetic(), other.leastKinetic());
  }

  /** Returns an arrangement and those with one particle on another site, by rising energy. */
  private List<Arrangement> withNeighbours(Arrangement start) {
    List<Arrangement> all = new ArrayList<>(List.of(start));
    List<Cloud> clouds = start.clouds;
    for (int i = 0; i < clouds.size(); i++) {
      int particle = i;
      Cloud cloud = clouds.get(i);
      boolean outermost =
          IntStream.range(i + 1, clouds.size())
              .noneMatch(
                  j -> landscape.exclude(particle, j) && clouds.get(j).centre.equals(cloud.centre));
      for (Point site : sites) {
        if (outermost && !site.equals(cloud.centre)) {
          List<Cloud> moved = new ArrayList<>(clouds);
          moved.set(i, new Cloud(site, cloud.shell, cloud.level));
          all.add(relaxed(moved));
        }
      }
    }
    all.sort(Comparator.comparingDouble(one -> (float) one.energy));
    return all;
  }

  private Arrangement relaxed(List<Cloud> start) {
    List<Cloud> clouds = new ArrayList<>(start);
    for (int step = 0; step < SWEEPS * clouds.size(); step++) {
      int i = step % clouds.size();
      clouds.set(i, cloud(i, clouds.get(i).centre, 0, clouds));
    }
    // Each particle's level holds its interactions, so their sum counts every pair twice.
    double energy = 0;
    for (int i = 0; i < clouds.size(); i++) {
      Cloud cloud = clouds.get(i);
      energy += cloud.level.energy() - ofOthers(i, cloud.centre, cloud.level.radius(), clouds) / 2;
    }
    return new Arrangement(clouds, energy);
  }

  /** Returns a particle's cloud on a site, some shells above the first that is free there. */
  Cloud cloud(int particle, Point site, int lift, List<Cloud> others) {
    int before =
        (int)
            IntStream.range(0, Math.min(particle, others.size()))
                .filter(j -> landscape.exclude(particle, j) && others.get(j).centre.equals(site))
                .count();
    QuantumSystem system = landscape.system();
    int shell =
        lift
            + BohrScales.shellOf(
                before, Configurations.isAtomic(system, site), system.dimensions());
    double stiffness =
        RadialModel.stiffness(shell, system.dimensions(), landscape.inverseMass(particle));
    double[] own =
        tables.computeIfAbsent(
            new Placing(landscape.firstAlike(particle), site),
            placing -> RadialModel.table(r -> onOrbit(placing, r)));
    if (!landscape.isFirstFormat() && RadialModel.collapses(stiffness, own)) {
      throw new InputException(
          "The potential holds a particle within 1e-7 bohr. Either it diverges there, and must be softened to a finite number, or it needs units in which its lengths are nearer to 1.");
    }
    double[] screening = RadialModel.table(r -> ofOthers(particle, site, r, others));
    // Where each well is a site, a minimum farther out belongs to another.
    for (double share : SCREENINGS) {
      Optional<RadialModel.Level> level =
          RadialModel.bound(
              stiffness,
              MathArrays.ebeAdd(own, MathArrays.scale(share, screening)),
              landscape.hasPointWellsOnly());
      if (level.isPresent()) {
        return new Cloud(site, shell, level.get());
      }
    }
    double range =
        others.stream()
            .mapToDouble(other -> other.level.radius())
            .min()
            .orElse(landscape.inverseMass(particle));
    return new Cloud(site, shell, RadialModel.diffuse(stiffness, own, range));
  }

  private double onOrbit(Placing placing, double radius) {
    double sum = 0;
    for (int axis : softAxes) {
      for (int sign : new int[] {1, -1}) {
        sum +=
            landscape.at(
                placing.particle,
                Landscape.moved(placing.site, axis, sign * radius),
                SMEARING * radius,
                form -> true);
      }
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum / (2 * softAxes.length);
  }

  /** Returns the energy that a cloud of this radius, which may be zero, has among the others. */
  double ofOthers(int particle, Point centre, double radius, List<Cloud> others) {
    double sum = 0;
    for (int j = 0; j < others.size(); j++) {
      Cloud other = others.get(j);
      double distance =
          Math.sqrt(
              Math.pow(centre.minus(other.centre).length(), 2)
                  + radius * radius
                  + Math.pow(other.level.radius(), 2));
      sum += j == particle ? 0 : landscape.between(particle, j, distance);
    }
    return sum;
  }
}
