package org.example;

import java.util.List;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Point;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;

/** Solves helium, follows its progress, cancels when it has enough, and reads the density. */
public final class Helium implements Monitor {
  private int rank;

  @Override
  public void progress(Progress progress) {
    if (progress.rank() > rank) {
      rank = progress.rank();
      System.out.println("rank " + rank + ", loss " + progress.loss());
    }
  }

  @Override
  public boolean cancelled() {
    return rank > 50;
  }

  /** Runs the example. */
  public static void main(String[] args) {
    Job job = Job.of(QuantumSystem.atom("He")).ansatz("correlated");
    Result result = Solver.load().solve(job, new Helium());
    System.out.println("energy " + result.energy() + ", " + result.training().stoppedBy());
    double[] density = result.wavefunction().density(List.of(Point.ORIGIN, new Point(0, 0, 1)));
    System.out.println("density at the nucleus " + density[0] + ", at 1 bohr " + density[1]);
  }
}
