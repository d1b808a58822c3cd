package org.sogtnn.workflows.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sogtnn.api.Point;
import org.sogtnn.workflows.geometry.Relaxation.Ending;
import org.sogtnn.workflows.input.Request;
import org.sogtnn.workflows.results.RunFolder;

/** The search on model surfaces, whose minima are known by construction. */
class GeometrySearchTest {
  private static final double WATER_BOND = 1.81;
  private static final double WATER_ANGLE = Math.toRadians(104.5);

  private static double morse(double r, double depth, double steepness, double length) {
    return depth * Math.pow(1 - Math.exp(-steepness * (r - length)), 2);
  }

  private static double distance(List<Point> at, int k, int l) {
    return at.get(k).minus(at.get(l)).length();
  }

  private static double cosine(List<Point> at) {
    return at.get(1).minus(at.get(0)).dot(at.get(2).minus(at.get(0)))
        / distance(at, 0, 1)
        / distance(at, 0, 2);
  }

  private static double water(List<Point> at) {
    return morse(distance(at, 0, 1), 0.2, 1.16, WATER_BOND)
        + morse(distance(at, 0, 2), 0.2, 1.16, WATER_BOND)
        + 0.085 * Math.pow(cosine(at) - Math.cos(WATER_ANGLE), 2);
  }

  /** Every pair has a bond of 1.7 bohr, so up to four nuclei form a regular simplex. */
  private static double cluster(List<Point> at) {
    return IntStream.range(0, at.size())
        .mapToDouble(
            k ->
                IntStream.range(0, k)
                    .mapToDouble(l -> morse(distance(at, k, l), 0.1, 0.8, 1.7))
                    .sum())
        .sum();
  }

  private static ModelSurface exact(ToDoubleFunction<List<Point>> energy) {
    return new ModelSurface(energy, 0, OptionalDouble.of(1e-6));
  }

  private static GeometrySearch search(ModelSurface surface, String start, String... more) {
    Map<String, String> arguments =
        new TreeMap<>(Map.of("system", start, "units", "bohr", "ansatz", "model", "rank", "36"));
    for (int k = 0; k < more.length; k += 2) {
      arguments.put(more[k], more[k + 1]);
    }
    return new GeometrySearch(surface, Request.of(arguments));
  }

  /** Returns the minimum, which must be found in so many solves, none of them repeated. */
  private static List<Point> minimum(
      ModelSurface surface, int mostSolves, String start, String... more) throws IOException {
    Relaxation end = search(surface, start, more).run(progress -> {});
    assertEquals(Ending.CONVERGED, end.ending());
    assertEquals(List.of(), end.outcome().warnings());
    assertTrue(surface.visited.size() <= mostSolves, surface.visited.size() + " solves");
    assertEquals(surface.visited.size(), Set.copyOf(surface.visited).size());
    return Snapshot.positionsOf(end.outcome().result().system());
  }

  @ParameterizedTest
  @CsvSource({
    "7.56,0.1,0.72,2",
    "10,0.1,0.72,2",
    "4,0.1,0.72,2",
    "0.6,0.1,0.72,2",
    "5.5,0.17,1.03,1.4",
    "9,0.09,0.6,3",
    "2.1,0.1,0.72,2"
  })
  void aBondIsFoundFromBeyondItsInflection(
      double start, double depth, double steepness, double length) throws IOException {
    var surface = exact(at -> morse(distance(at, 0, 1), depth, steepness, length));
    assertEquals(length, distance(minimum(surface, 20, "H 0 0 0; H 0 0 " + start), 0, 1), 2e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "O 0 0 0; H 0 1.5 1.2; H 0 -1.5 1.2, 36, 12",
    "O 0 0 0; H 0 1.5 1.2; H 0 -1.5 1.2, 30, 12",
    "O 0 0 0; H 0.3 2.2 1; H 0 -1 1.2, 36, 16",
    "O 0 0 0; H 0 3.5 2; H 0 -3.5 2, 36, 22",
    "O 0 0 0; H 0 0 2; H 0 0 -2, 36, 26"
  })
  void waterBendsEvenFromAStraightStart(String start, String rank, int mostSolves)
      throws IOException {
    List<Point> at = minimum(exact(GeometrySearchTest::water), mostSolves, start, "rank", rank);
    assertEquals(WATER_BOND, distance(at, 0, 1), 1e-4);
    assertEquals(WATER_BOND, distance(at, 0, 2), 1e-4);
    assertEquals(WATER_ANGLE, Math.acos(cosine(at)), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "H 0 0 0; H 0 0 1.5; H 0 0 3, 3, 30",
    "H 0 0; H 0 1.5; H 0 3, 2, 30",
    "H 0 0 0; H 2 0 0; H 2 2 0; H 0 2 0, 3, 36",
    "H 0 0 0; H 0 0 1.5; H 0 0 3; H 0 0 4.5, 3, 60"
  })
  void aSymmetricStartStepsOffItsSaddles(String start, String dimensions, int mostSolves)
      throws IOException {
    assertEquals(
        0,
        cluster(
            minimum(
                exact(GeometrySearchTest::cluster), mostSolves, start, "dimensions", dimensions)),
        1e-8);
  }

  @Test
  void anAtomLeavesTheTopOfAnExternalHill() throws IOException {
    var surface = exact(at -> 0.05 * Math.pow(at.get(0).x() * at.get(0).x() - 1, 2));
    List<Point> at = minimum(surface, 15, "H 0", "dimensions", "1", "trap", "1", "rank", "30");
    assertEquals(1, Math.abs(at.get(0).x()), 1e-4);
  }

  @Test
  void noisyForcesGiveTheGeometryWithinTheirError() throws IOException {
    var surface = new ModelSurface(GeometrySearchTest::water, 2e-4, OptionalDouble.of(2e-3));
    List<Point> at = minimum(surface, 12, "O 0 0 0; H 0 1.6 1.1; H 0 -1.6 1.1");
    assertEquals(WATER_BOND, distance(at, 0, 1), 4e-3);
    assertEquals(WATER_ANGLE, Math.acos(cosine(at)), 2e-2);
  }

  @Test
  void noiseOfUnknownSizeIsNotChasedForLong() throws IOException {
    var surface = new ModelSurface(GeometrySearchTest::water, 5e-4, OptionalDouble.empty());
    assertEquals(
        Ending.UNVERIFIED,
        search(surface, "O 0 0 0; H 0 1.6 1.1; H 0 -1.6 1.1").run(progress -> {}).ending());
    assertTrue(surface.visited.size() <= 20, surface.visited.size() + " solves");
  }

  @Test
  void aSaddleThatIsLostInTheForcesErrorIsNotCalledConverged() throws IOException {
    var surface = new ModelSurface(GeometrySearchTest::water, 0, OptionalDouble.of(0.05));
    assertEquals(
        Ending.UNVERIFIED,
        search(surface, "O 0 0 0; H 0 0 1.8; H 0 0 -1.8").run(progress -> {}).ending());
  }

  @Test
  void aSearchThatStopsAfterEveryThirdGeometryStillArrives(@TempDir Path path) throws IOException {
    var surface = exact(GeometrySearchTest::water);
    try (var folder = RunFolder.create(path, false)) {
      Relaxation end =
          search(surface, "O 0 0 0; H 0 0 2; H 0 0 -2")
              .maxGeometries(3)
              .run(folder, progress -> {});
      for (int calls = 0; calls < 20 && end.ending() == Ending.GEOMETRIES; calls++) {
        end =
            GeometrySearch.resume(surface, path, Map.of())
                .maxGeometries(3)
                .run(folder, progress -> {});
      }
      assertEquals(Ending.CONVERGED, end.ending());
      assertEquals(0, end.outcome().result().energy(), 1e-8);
    }
  }
}
