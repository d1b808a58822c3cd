package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.api.Solver;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/** An interaction that throws what it is told to, when it is prepared or once it is in use. */
public final class FaultyPlugin implements Interaction {
  /** Writes a jar that declares this class, which the tests' class path already holds. */
  static Path jarIn(Path folder) throws IOException {
    Path content = folder.resolve("content");
    Files.writeString(
        Files.createDirectories(content.resolve("META-INF/services"))
            .resolve(Interaction.class.getName()),
        FaultyPlugin.class.getName());
    Path jar = folder.resolve("faulty.jar");
    assertEquals(
        0,
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cf", jar.toString(), "-C", content.toString(), "."));
    return jar;
  }

  @Override
  public String name() {
    return "faulty";
  }

  @Override
  public String description() {
    return "soft Coulomb, or a fault";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.oneOf("throws", List.of("nothing", "link", "stack", "checked", "bug"), "the fault"),
        Option.oneOf("when", List.of("preparing", "solving"), "when it is thrown"));
  }

  @Override
  public Potential potential(Options options) {
    boolean late = options.text("when").equals("solving");
    if (!late || isCalledFrom("LocalEngine")) {
      switch (options.text("throws")) {
        case "link" -> throw new NoClassDefFoundError("lab/Missing");
        case "stack" -> throw new StackOverflowError();
        case "checked" -> FaultyPlugin.<RuntimeException>sneak(new Exception("undeclared"));
        case "bug" -> throw new IllegalStateException("two\nlines");
        default -> {}
      }
    }
    return Solver.load().plugins().stream()
        .map(InstalledPlugin::plugin)
        .filter(plugin -> plugin.name().equals("soft-coulomb"))
        .map(plugin -> ((Interaction) plugin).potential(Options.of(plugin, Map.of())))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isCalledFrom(String name) {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(name)));
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void sneak(Throwable fault) throws T {
    throw (T) fault;
  }
}
