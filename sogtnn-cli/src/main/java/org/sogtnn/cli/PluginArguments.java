package org.sogtnn.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sogtnn.api.Solver;
import picocli.CommandLine.Option;

/** Where plugins come from: the distribution's own folder, and those that the user names. */
final class PluginArguments {
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "A folder of plugin jars. May be repeated.")
  private List<Path> given = new ArrayList<>();

  List<Path> folders() {
    Stream<Path> own =
        Stream.ofNullable(System.getProperty("sogtnn.plugins"))
            .map(Path::of)
            .filter(Files::isDirectory);
    return Stream.concat(own, given.stream())
        .map(folder -> folder.toAbsolutePath().normalize())
        .distinct()
        .toList();
  }

  Solver solver() {
    Solver solver = Solver.load();
    for (Path folder : folders()) {
      solver = solver.withPlugins(folder);
    }
    return solver;
  }
}
