package org.example;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.Solver;
import org.sogtnn.workflows.geometry.GeometrySearch;
import org.sogtnn.workflows.geometry.Relaxation;
import org.sogtnn.workflows.input.Request;
import org.sogtnn.workflows.scan.Scan;
import org.sogtnn.workflows.scan.ScanPoint;

/** Scans the bond of the hydrogen molecular ion, and then finds its length. */
public final class Bond {
  private Bond() {}

  private static Map<String, String> ion(String length) {
    return Map.of(
        "system",
        "H 0 0 0; H 0 0 " + length,
        "units",
        "bohr",
        "charge",
        "1",
        "ansatz",
        "correlated",
        "rank",
        "12");
  }

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Solver solver = Solver.load();
    for (ScanPoint point : Scan.of(solver, List.of("R=1.5:2.5:0.5"), ion("{R}")).run().points()) {
      System.out.println(point.values() + " " + point.energy().orElseThrow());
    }
    Relaxation end = new GeometrySearch(solver, Request.of(ion("2.5"))).run(progress -> {});
    List<Nucleus> nuclei = end.outcome().result().system().nuclei();
    double bond = nuclei.get(0).position().minus(nuclei.get(1).position()).length();
    System.out.println("bond " + bond + ", " + end.ending());
  }
}
