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
      paramLabel = "DIR|JAR",
      description = "A plugin jar, or a folder of them. May be repeated.")
  private List<Path> given = new ArrayList<>();

  /** Returns the folders and single jars. */
  List<Path> folders() {
    Stream<Path> own =
        Stream.ofNullable(System.getProperty("sogtnn.plugins"))
            .map(Path::of)
            .filter(Files::isDirectory);
    List<Path> all =
        Stream.concat(own, given.stream())
            .map(folder -> folder.toAbsolutePath().normalize())
            .distinct()
            .toList();
    // A jar that is named both by itself and through its folder must be loaded only once.
    return all.stream()
        .filter(path -> !(Files.isRegularFile(path) && all.contains(path.getParent())))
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
