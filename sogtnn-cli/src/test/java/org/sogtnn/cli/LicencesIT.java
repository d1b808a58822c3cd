package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LicencesIT {
  private static final Path LICENCES = Launcher.HOME.resolve("licenses");

  /** BSD's and MIT's texts name their holders, so each library under them needs its own. */
  @Test
  void everyJarIsListedAndHasItsText() throws IOException {
    List<String> listed = Files.readAllLines(LICENCES.resolve("THIRD-PARTY.txt"));
    try (Stream<Path> jars = Files.list(Launcher.HOME.resolve("lib"))) {
      for (String jar :
          jars.map(path -> path.getFileName().toString())
              .filter(name -> !name.startsWith("sogtnn-"))
              .toList()) {
        String artifact = jar.replaceFirst("-\\d.*", "");
        String line =
            listed.stream()
                .filter(text -> text.contains(":" + artifact + ":"))
                .findFirst()
                .orElse("");
        boolean common = line.matches(".*\\((Apache-2.0|LGPL-2.1-only|Public Domain)\\).*");
        boolean own =
            line.contains("org.ow2.asm:")
                || Files.exists(LICENCES.resolve("jars/" + jar.replace(".jar", "-jar/META-INF")));
        assertTrue(!line.isEmpty() && (common || own), jar + line);
      }
    }
    assertTrue(Files.readString(LICENCES.resolve("Apache-2.0.txt")).contains("Version 2.0"));
    assertTrue(Files.readString(LICENCES.resolve("jars/chart.js/LICENSE.md")).contains("MIT"));
  }
}
