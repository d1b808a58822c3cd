package org.sogtnn.core.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.guess.Scales.BohrOrbit;
import org.sogtnn.spi.Problem;

/**
 * The plausible ways to share the electrons among fragments that lie far apart.
 *
 * <p>Distant fragments do not overlap, so no gradient moves an electron from one to another, and
 * training keeps the charges that it starts with. Each way must therefore be tried. They are found
 * by moving one electron at a time, and ranked by a rough energy: Bohr's model with Slater's
 * screening on each site, the net charges' interaction, and a bond between unpaired spins. That
 * energy only chooses what to try, and its constants were found by trial.
 */
final class Fragments {
  /** Sites closer than this many times the sum of their radii belong to one fragment. */
  private static final double OVERLAP_DISTANCE = 1.25;

  /** The rough energy may misplace an arrangement by this share of a valence electron's binding. */
  private static final double UNCERTAINTY = 0.6;

  /** The strength of a bond at zero distance, as a share of a valence electron's binding. */
  private static final double BOND = 0.5;

  /** The share of its binding that an electron loses if its shell's s orbital is already taken. */
  private static final double BEYOND_S = 0.2;

  /** The most arrangements to try, beyond one for each state below the wanted one. */
  private static final int MOST_TRIED = 4;

  /** The search visits this many occupations, lowest first, and weighs all their neighbours. */
  private static final int MOST_VISITS = 60;

  /** Rough energies closer than this share of the binding belong to mirror images. */
  private static final double SAME_ENERGY = 1e-7;

  /** A place that binds electrons: a nucleus, or the trap's centre with charge zero. */
  private record Site(Point centre, int charge) {}

  /** The electrons on each site k, spin-up ones at index 2k and spin-down ones at 2k + 1. */
  private record Occupation(List<Integer> counts, double energy) {}

  private final Problem problem;
  private final BohrScales scales;
  private final List<Site> sites = new ArrayList<>();
  private final Map<List<Integer>, List<BohrOrbit>> atoms = new HashMap<>();
  private final double[] radii;
  private final double binding;
  private final List<List<BohrOrbit>> plausible;

  /** Finds the arrangements. A system of one fragment has only that of its scales. */
  Fragments(Problem problem, BohrScales scales) {
    this.problem = problem;
    this.scales = scales;
    QuantumSystem system = problem.system();
    system.nuclei().forEach(nucleus -> sites.add(new Site(nucleus.position(), nucleus.charge())));
    if (problem.hamiltonian().hasExternalPotential()
        && sites.stream().allMatch(site -> site.centre.length() > 0)) {
      sites.add(new Site(Point.ORIGIN, 0));
    }
    List<BohrOrbit> valence = IntStream.range(0, sites.size()).mapToObj(this::valence).toList();
    radii = valence.stream().mapToDouble(BohrOrbit::radius).toArray();
    binding =
        valence.stream().mapToDouble(orbit -> Math.abs(orbit.energy())).average().orElseThrow();
    int[] fragments = fragments();
    plausible =
        Arrays.stream(fragments).distinct().count() == 1
            ? List.of(scales.orbits())
            : search(fragments);
  }

  List<List<BohrOrbit>> plausible() {
    return plausible;
  }

  /** Returns the orbit of a site's outermost electron when it is as nearly neutral as can be. */
  private BohrOrbit valence(int site) {
    int electrons = Math.max(1, Math.min(sites.get(site).charge, problem.system().electrons()));
    int up = (electrons + 1) / 2;
    return atom(site, up, electrons - up).get(up - 1);
  }

  private List<BohrOrbit> atom(int site, int up, int down) {
    return atoms.computeIfAbsent(
        List.of(site, up, down),
        key -> scales.orbitsAbout(sites.get(site).centre, sites.get(site).charge, up, down));
  }

  /** Returns a label for each site, which is equal for the sites of one fragment. */
  private int[] fragments() {
    int[] labels = IntStream.range(0, sites.size()).toArray();
    for (int k = 0; k < labels.length; k++) {
      for (int l = 0; l < k; l++) {
        // A weak trap's wide orbital must not chain distant nuclei into one fragment.
        double radius = sites.get(k).charge == 0 ? Math.min(radii[k], radii[l]) : radii[k];
        if (distance(k, l) < OVERLAP_DISTANCE * (radius + radii[l])) {
          int merged = labels[k];
          int kept = labels[l];
          Arrays.setAll(labels, site -> labels[site] == merged ? kept : labels[site]);
        }
      }
    }
    return labels;
  }

  private double distance(int k, int l) {
    return sites.get(k).centre.minus(sites.get(l).centre).length();
  }

  private List<List<BohrOrbit>> search(int[] fragments) {
    int state = problem.goal().state();
    List<Occupation> ranked = explore();
    List<Occupation> kept = new ArrayList<>();
    Set<Map<Integer, Integer>> sharings = new HashSet<>();
    for (Occupation occupation : ranked) {
      boolean tooHigh =
          kept.size() > state && occupation.energy > kept.get(state).energy + UNCERTAINTY * binding;
      if (tooHigh || kept.size() == MOST_TRIED + state) {
        break;
      }
      boolean isNew = sharings.add(byFragment(occupation, fragments));
      // Two arrangements that are mirror images have the same energy. The ground state needs only
      // one, but an excited state's index counts both.
      boolean isImage =
          state == 0
              && kept.stream()
                  .anyMatch(other -> occupation.energy - other.energy < SAME_ENERGY * binding);
      if (isNew && !isImage) {
        kept.add(occupation);
      }
    }
    return kept.stream().map(this::orbits).toList();
  }

  /** Returns the electrons of each spin on each fragment. */
  private static Map<Integer, Integer> byFragment(Occupation occupation, int[] fragments) {
    Map<Integer, Integer> sums = new HashMap<>();
    for (int index = 0; index < occupation.counts.size(); index++) {
      sums.merge(2 * fragments[index / 2] + index % 2, occupation.counts.get(index), Integer::sum);
    }
    return sums;
  }

  /** Returns the occupations that a best-first search meets, by rising energy. */
  private List<Occupation> explore() {
    Comparator<Occupation> byEnergy = Comparator.comparingDouble(Occupation::energy);
    var first = occupation(firstOccupation());
    Map<List<Integer>, Occupation> met = new LinkedHashMap<>(Map.of(first.counts, first));
    var waiting = new PriorityQueue<>(byEnergy);
    waiting.add(first);
    for (int visits = 0; visits < MOST_VISITS && !waiting.isEmpty(); visits++) {
      List<Integer> counts = waiting.remove().counts;
      for (int from = 0; from < counts.size(); from++) {
        for (int to = from % 2; counts.get(from) > 0 && to < counts.size(); to += 2) {
          List<Integer> moved = new ArrayList<>(counts);
          moved.set(from, moved.get(from) - 1);
          moved.set(to, moved.get(to) + 1);
          if (!met.containsKey(moved)) {
            Occupation neighbour = occupation(moved);
            met.put(moved, neighbour);
            waiting.add(neighbour);
          }
        }
      }
    }
    return met.values().stream().sorted(byEnergy).toList();
  }

  private List<Integer> firstOccupation() {
    List<Point> centres = sites.stream().map(Site::centre).toList();
    int[] counts = new int[2 * sites.size()];
    for (int i = 0; i < scales.orbits().size(); i++) {
      int site = centres.indexOf(scales.orbits().get(i).centre());
      counts[2 * site + (i < problem.system().spinUp() ? 0 : 1)]++;
    }
    return Arrays.stream(counts).boxed().toList();
  }

  private Occupation occupation(List<Integer> counts) {
    double energy = 0;
    for (int k = 0; k < sites.size(); k++) {
      int up = counts.get(2 * k);
      int down = counts.get(2 * k + 1);
      energy += siteEnergy(k, up, down);
      for (int l = 0; l < k; l++) {
        double reach = radii[k] + radii[l];
        int otherUp = counts.get(2 * l);
        int otherDown = counts.get(2 * l + 1);
        int charges =
            (sites.get(k).charge - up - down) * (sites.get(l).charge - otherUp - otherDown);
        if (charges != 0) {
          // Overlapping clouds of charge interact no more strongly than at their mean radius.
          energy += charges * problem.potential().at(Math.max(distance(k, l), reach / 2));
        }
        int spins = Integer.signum((up - down) * (otherUp - otherDown));
        energy += spins * BOND * binding * Math.exp(-distance(k, l) / reach);
      }
    }
    return new Occupation(counts, energy);
  }

  private double siteEnergy(int site, int up, int down) {
    List<BohrOrbit> orbits = atom(site, up, down);
    double energy = 0;
    for (int i = 0; i < orbits.size(); i++) {
      BohrOrbit orbit = orbits.get(i);
      energy += orbit.energy() + trapAt(orbit.centre());
      if (sites.get(site).charge == 0) {
        // No nucleus is there to screen, so the electrons' repulsion is counted pair by pair.
        energy += i * problem.potential().at(2 * orbit.radius());
      } else if (i != 0 && i != up && orbits.get(i - 1).shell() == orbit.shell()) {
        energy += BEYOND_S * Math.abs(orbit.energy());
      }
    }
    return energy;
  }

  private double trapAt(Point point) {
    List<Double> trap = scales.frequencies();
    return IntStream.range(0, trap.size())
        .mapToDouble(axis -> 0.5 * Math.pow(trap.get(axis) * point.get(axis), 2))
        .sum();
  }

  private List<BohrOrbit> orbits(Occupation occupation) {
    List<BohrOrbit> ups = new ArrayList<>();
    List<BohrOrbit> downs = new ArrayList<>();
    for (int k = 0; k < sites.size(); k++) {
      int up = occupation.counts.get(2 * k);
      List<BohrOrbit> orbits = atom(k, up, occupation.counts.get(2 * k + 1));
      ups.addAll(orbits.subList(0, up));
      downs.addAll(orbits.subList(up, orbits.size()));
    }
    Comparator<BohrOrbit> inwardFirst = Comparator.comparingDouble(BohrOrbit::energy);
    return Stream.concat(ups.stream().sorted(inwardFirst), downs.stream().sorted(inwardFirst))
        .toList();
  }
}
