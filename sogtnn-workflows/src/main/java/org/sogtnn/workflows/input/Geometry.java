package org.sogtnn.workflows.input;

import java.util.List;
import java.util.Optional;
import org.sogtnn.api.Nucleus;

/**
 * A system as an argument or file states it.
 *
 * @param nuclei in bohr
 * @param charge if stated
 * @param multiplicity if stated
 * @param title the file's comment, or the argument
 * @param warnings what was read but not used
 * @param wantsGradient whether the file asks for the energy's gradient
 */
record Geometry(
    List<Nucleus> nuclei,
    Optional<Integer> charge,
    Optional<Integer> multiplicity,
    String title,
    List<String> warnings,
    boolean wantsGradient) {
  Geometry(
      List<Nucleus> nuclei,
      Optional<Integer> charge,
      Optional<Integer> multiplicity,
      String title,
      List<String> warnings) {
    this(nuclei, charge, multiplicity, title, warnings, false);
  }

  static Geometry of(List<Nucleus> nuclei, String title) {
    return new Geometry(nuclei, Optional.empty(), Optional.empty(), title, List.of());
  }
}
