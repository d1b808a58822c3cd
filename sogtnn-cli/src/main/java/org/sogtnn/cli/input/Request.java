package org.sogtnn.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.cli.output.Text;

/**
 * A job as the command line asks for it.
 *
 * @param job what to solve
 * @param title the system's name or comment, as the user wrote it
 * @param warnings what was overridden, or read but not used
 */
public record Request(Job job, String title, List<String> warnings) {
  private static final Set<String> OF_SYSTEM =
      Set.of(
          "system", "charge", "multiplicity", "units", "frame", "dimensions", "trap", "electrons");

  /**
   * Reads arguments by their names without dashes. What they leave out comes from the saved job.
   */
  public static Request of(Map<String, String> arguments, Optional<Job> saved) {
    Function<String, Optional<String>> text = key -> Optional.ofNullable(arguments.get(key));
    Function<String, Optional<Integer>> whole =
        key -> text.apply(key).map(value -> Numbers.whole(value, "--" + key));
    Optional<QuantumSystem> before = saved.map(Job::system);
    int dimensions =
        whole.apply("dimensions").or(() -> before.map(QuantumSystem::dimensions)).orElse(3);
    if (dimensions < 1 || dimensions > 3) {
      throw new InputException("--dimensions must be 1, 2 or 3, not " + dimensions + ".");
    }
    List<Double> trap =
        text.apply("trap")
            .map(
                list ->
                    Arrays.stream(list.split(",", -1))
                        .map(value -> Numbers.real(value.strip(), "--trap"))
                        .toList())
            .or(() -> before.map(QuantumSystem::trap))
            .orElse(List.of());
    Optional<Unit> unit = text.apply("units").map(Unit::of);
    if (text.apply("system").isEmpty() && (unit.isPresent() || arguments.containsKey("frame"))) {
      throw new InputException("--units and --frame describe a geometry, and none is given.");
    }
    Geometry geometry =
        text.apply("system")
            .map(
                system ->
                    SystemArgument.read(
                        system, dimensions, unit, whole.apply("frame"), !trap.isEmpty()))
            .orElse(Geometry.of(before.map(QuantumSystem::nuclei).orElse(List.of()), ""));
    List<String> warnings = new ArrayList<>(geometry.warnings());
    int electrons =
        electrons(geometry, whole.apply("charge"), whole.apply("electrons"), before, warnings);
    // A stated spin belongs to the stated charge.
    boolean sameCharge = electrons == nuclearCharge(geometry) - geometry.charge().orElse(0);
    int multiplicity =
        whole
            .apply("multiplicity")
            .or(
                () ->
                    geometry
                        .multiplicity()
                        .filter(stated -> sameCharge || (stated + electrons) % 2 == 1))
            .or(
                () ->
                    before
                        .filter(system -> system.electrons() == electrons)
                        .map(QuantumSystem::multiplicity))
            .orElse(QuantumSystem.lowestMultiplicity(electrons));
    geometry
        .multiplicity()
        .ifPresent(stated -> noteOverride("multiplicity", stated, multiplicity, warnings));
    if (!arguments.containsKey("multiplicity")
        && electrons > 0
        && (multiplicity < 1
            || multiplicity > electrons + 1
            || (multiplicity + electrons) % 2 == 0)) {
      throw new InputException(
          Text.format(
              "%s states the multiplicity %s, by a key or by its magnetic moments,"
                  + " which %s electron(s) cannot have. Mend the file, or give --multiplicity.",
              arguments.get("system"), multiplicity, electrons));
    }
    var system = new QuantumSystem(dimensions, geometry.nuclei(), electrons, multiplicity, trap);
    Map<String, String> settings = new TreeMap<>(saved.map(JobText::write).orElse(Map.of()));
    settings.putAll(arguments);
    settings.keySet().removeIf(key -> OF_SYSTEM.contains(key) || key.equals("nuclei"));
    return new Request(JobText.withSettings(Job.of(system), settings), geometry.title(), warnings);
  }

  private static int electrons(
      Geometry geometry,
      Optional<Integer> charge,
      Optional<Integer> count,
      Optional<QuantumSystem> before,
      List<String> warnings) {
    int nuclear = nuclearCharge(geometry);
    if (nuclear == 0 && count.isEmpty() && before.isEmpty()) {
      throw new InputException("Name a system, such as He, or give --electrons and --trap.");
    }
    if (charge.isPresent() && count.isPresent() && nuclear - charge.get() != count.get()) {
      throw new InputException(
          Text.format(
              "--charge %s means %s electrons, not %s. Give one of the two.",
              charge.get(), nuclear - charge.get(), count.get()));
    }
    int electrons =
        count
            .or(() -> charge.or(geometry::charge).map(net -> nuclear - net))
            .or(() -> before.map(QuantumSystem::electrons))
            .orElse(nuclear);
    geometry
        .charge()
        .ifPresent(stated -> noteOverride("charge", stated, nuclear - electrons, warnings));
    return electrons;
  }

  private static int nuclearCharge(Geometry geometry) {
    return geometry.nuclei().stream().mapToInt(Nucleus::charge).sum();
  }

  private static void noteOverride(String what, int stated, int used, List<String> warnings) {
    if (stated != used) {
      warnings.add(
          "The flags override the input's " + what + ": " + used + " instead of " + stated + ".");
    }
  }
}
