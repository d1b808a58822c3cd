package org.sogtnn.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The folders among the test resources that earlier releases wrote. None may be regenerated. */
final class ReleasedFolders {
  private ReleasedFolders() {}

  static void copy(String name, Path target) throws IOException, URISyntaxException {
    Path source = Path.of(ReleasedFolders.class.getResource(name).toURI());
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(source.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }
}
