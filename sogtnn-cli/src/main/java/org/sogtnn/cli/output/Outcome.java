package org.sogtnn.cli.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;

/** A result with what the command line adds to it. */
public final class Outcome {
  /** An exponential tail becomes negligible within this many root-mean-square radii. */
  private static final double ATOM_REACH = 5;

  /** A trap's Gaussian tail falls faster. */
  private static final double TRAP_REACH = 3.5;

  /** A function sampled at points. */
  record Curve(double[] x, double[] y) {
    List<List<Object>> rows(String xName, String yName) {
      Stream<List<Object>> points = IntStream.range(0, x.length).mapToObj(k -> List.of(x[k], y[k]));
      return Stream.concat(Stream.of(List.<Object>of(xName, yName)), points).toList();
    }

    /** Returns the area under the curve, by the trapezoid rule. */
    double integral() {
      return IntStream.range(1, x.length)
          .mapToDouble(k -> (x[k] - x[k - 1]) * (y[k] + y[k - 1]) / 2)
          .sum();
    }
  }

  private final Result result;
  private final String title;
  private final List<String> warnings;
  private final ObjectNode ofCommand = Json.object();
  private @Nullable Curve radial;

  /** Takes the warnings from reading the input, and the system's title. */
  public Outcome(Result result, List<String> inputWarnings, String title) {
    this.result = result;
    this.title = title;
    warnings = new ArrayList<>(inputWarnings);
    warnings.addAll(result.warnings());
  }

  /**
   * Adds a group of keys, such as the course of a geometry's optimisation. They are shown as they
   * are named.
   */
  public Outcome with(String name, ObjectNode keys) {
    ofCommand.set(name, keys);
    return this;
  }

  ObjectNode ofCommand() {
    return ofCommand;
  }

  /** Returns what a command prints: the JSON, or the summary. */
  public String text(boolean asJson) {
    return asJson ? Json.text(ResultJson.of(this)) : Summary.result(this);
  }

  Result result() {
    return result;
  }

  String title() {
    return title;
  }

  /** Returns the warnings, to which writing the files may add. */
  List<String> warnings() {
    return warnings;
  }

  /** Returns a distance from the centre that holds nearly all of the density. */
  double extent() {
    QuantumSystem system = result.system();
    double[] distances =
        system.nuclei().stream()
            .mapToDouble(nucleus -> nucleus.position().minus(system.centre()).length())
            .toArray();
    double farthest = Arrays.stream(distances).max().orElse(0);
    double nearest = Arrays.stream(distances).min().orElse(0);
    // ⟨r²⟩ less the nuclei's own distance measures an atom's size. The floor keeps it positive.
    double spread =
        Math.sqrt(
            Math.max(
                result.observables().meanSquareRadius() - nearest * nearest,
                1 / (nearest + 1) * nearest));
    return farthest + (system.trap().isEmpty() ? ATOM_REACH : TRAP_REACH) * spread;
  }

  /** Returns the radial distribution, on radii over which it sums to the electron count. */
  Curve radial() {
    if (radial == null) {
      radial = RadialSampling.of(result, extent());
    }
    return radial;
  }

  /** Returns the density along the system's axis. */
  Curve axial() {
    return AxialSampling.of(result, Arrays.stream(radial().x()).max().orElseThrow());
  }
}
