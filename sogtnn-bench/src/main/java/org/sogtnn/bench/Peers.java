package org.sogtnn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times full configuration interaction in Psi4 against sogtnn, as processes on the same cores. */
final class Peers {
  /**
   * An atom, Psi4's basis, and for each of our methods the settings that just pass Psi4's error.
   */
  private record Case(String atom, double exact, String basis, List<String> ours) {}

  private static final List<Case> CASES =
      List.of(
          new Case(
              "He",
              -2.903724377034,
              "cc-pV6Z",
              List.of(
                  "--ansatz correlated --rank 20",
                  "--rank 20 --steps 670",
                  "--interaction she --rank 40 --steps 900")),
          new Case(
              "Li",
              -7.478060323910,
              "cc-pCVQZ",
              List.of(
                  "--ansatz correlated --rank 25 --steps 600",
                  "--rank 27 --steps 430",
                  "--interaction she --rank 20 --steps 500")),
          new Case(
              "Be",
              -14.667356498,
              "cc-pCVQZ",
              List.of(
                  "--ansatz correlated --rank 58 --steps 1300",
                  "--rank 50 --steps 660",
                  "--interaction she --rank 38 --steps 750")));

  private Peers() {}

  static Table measure(Launcher launcher) throws IOException, InterruptedException {
    var table =
        new Table(
            "Whole processes. Errors are in hartree above the [reference](../references.md). Our ranks and steps were picked to just pass Psi4's error. This page needs `psi4` on the path.",
            "Atom | Program | Error | Seconds");
    for (Case entry : CASES) {
      Launcher.Timed psi4 = psi4(entry);
      Matcher energy = Pattern.compile("ENERGY (\\S+)").matcher(psi4.output());
      if (!energy.find()) {
        throw new IOException("Psi4 printed no energy: " + psi4.output());
      }
      table.add(
          entry.atom,
          "Psi4, full CI, " + entry.basis,
          Table.scientific(Double.parseDouble(energy.group(1)) - entry.exact),
          Table.fixed(psi4.seconds(), 1));
      for (String settings : entry.ours) {
        String command = "solve " + entry.atom + " " + settings;
        Launcher.Timed run = launcher.run(command);
        table.add(
            entry.atom,
            "`./sogtnn " + command + "`",
            Table.scientific(run.json().get("energy").asDouble() - entry.exact),
            Table.fixed(run.seconds(), 1));
      }
    }
    return table;
  }

  private static Launcher.Timed psi4(Case entry) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("sogtnn-psi4");
    String reference = entry.atom.equals("Li") ? "rohf" : "rhf";
    String input =
        """
        memory 4 gb
        molecule {
        %s
        }
        set basis %s
        set scf_type pk
        set reference %s
        print('ENERGY', energy('fci'))
        """
            .formatted(entry.atom, entry.basis, reference);
    Files.writeString(folder.resolve("input.dat"), input);
    var builder =
        new ProcessBuilder("psi4", "-n", String.valueOf(Runtime.getRuntime().availableProcessors()))
            .directory(folder.toFile());
    // OPENBLAS_CORETYPE can force an older BLAS kernel, which would slow Psi4 unfairly.
    builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
    try {
      return Launcher.time(builder);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
