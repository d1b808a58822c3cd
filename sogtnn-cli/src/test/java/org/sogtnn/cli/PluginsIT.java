package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins built as a third party would build them, against the API's jar alone. */
@Tag("slow")
class PluginsIT {
  private static final String SOURCE =
      """
      package lab;
      public class Well implements org.sogtnn.spi.Interaction {
        public String name() { return "%s"; }
        public String description() { return "in a named module: " + getClass().getModule().isNamed(); }
        public org.sogtnn.spi.Potential potential(org.sogtnn.spi.Options options) {
          return r -> 1 / Math.pow(Math.cosh(r), 2);
        }
      }""";

  @TempDir Path folder;

  private Path jar(String name, boolean modular) throws IOException {
    Path classes = Files.createDirectories(folder.resolve(name + "-classes"));
    Path sources = Files.createDirectories(folder.resolve(name + "-sources"));
    Path api;
    try (Stream<Path> jars = Files.list(Launcher.HOME.resolve("lib"))) {
      api =
          jars.filter(jar -> jar.getFileName().toString().startsWith("sogtnn-api"))
              .findFirst()
              .orElseThrow();
    }
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                modular ? "-p" : "-cp",
                api,
                "-d",
                classes,
                Files.writeString(sources.resolve("Well.java"), SOURCE.formatted(name))));
    if (modular) {
      arguments.add(
          Files.writeString(
              sources.resolve("module-info.java"),
              "module lab { requires org.sogtnn.api; provides org.sogtnn.spi.Interaction with lab.Well; }"));
    } else {
      Files.writeString(
          Files.createDirectories(classes.resolve("META-INF/services"))
              .resolve("org.sogtnn.spi.Interaction"),
          "lab.Well\r\n");
    }
    Path jar = Files.createDirectories(folder.resolve("my plugins")).resolve(name + ".jar");
    tool("javac", arguments);
    tool("jar", List.of("cf", jar, "-C", classes, "."));
    return jar;
  }

  private static void tool(String name, List<Object> arguments) {
    assertEquals(
        0,
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(
                System.out,
                System.err,
                arguments.stream().map(Object::toString).toArray(String[]::new)));
  }

  @Test
  void namedAndPlainJarsAreListedAndSolve() throws Exception {
    jar("plain", false);
    Path plugins = jar("named", true).getParent();
    String listing = Launcher.in(folder).brief().run("plugins --plugins", plugins).out();
    assertTrue(
        listing.matches(
            "(?s).*named +in a named module: true \\[[^\\n]*named.jar].*plain +in a named module: false.*"),
        listing);
    // The Pöschl-Teller well -sech²x has one bound state, at -1/2.
    String job = "solve H --dimensions 1 --json" + Call.PLAIN_LOOPS + " --interaction ";
    Call named = Launcher.in(folder).brief().run(job + "named --tolerance 1e-4 --plugins", plugins);
    assertEquals(-0.5, named.json().get("energy").asDouble(), 1e-5);
    assertEquals(
        -0.5,
        Call.inProcess(job + "plain --ansatz correlated --rank 10 --plugins", plugins)
            .json()
            .get("energy")
            .asDouble(),
        1e-6);
  }

  @Test
  void aDuplicateOrBrokenJarIsNamed() throws Exception {
    Path twin = jar("yukawa", true);
    Launcher.in(folder)
        .brief()
        .run("plugins --plugins", twin.getParent())
        .assertRefused("yukawa.jar");
    Files.writeString(twin, "not a jar");
    Call.inProcess("plugins --plugins", twin.getParent()).assertRefused("yukawa.jar");
  }
}
