package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The documented module graph is the real one, and plugins depend on the API and the toolkit alone.
 */
class ModuleGraphIT {
  private static String row(ModuleDescriptor module) {
    Stream<String> requires =
        module.requires().stream()
            .map(ModuleDescriptor.Requires::name)
            .filter(name -> !Set.of("java.base", "org.jspecify").contains(name));
    Stream<String> provides =
        module.provides().stream().map(service -> service.service().replaceAll(".*\\.", ""));
    return "| `" + module.name() + "` | " + listed(requires) + " | " + listed(provides) + " |";
  }

  private static String listed(Stream<String> names) {
    return names.sorted().map(name -> "`" + name + "`").collect(Collectors.joining(", "));
  }

  @Test
  void theTableMatchesTheDescriptors() throws IOException {
    List<ModuleDescriptor> modules =
        ModuleFinder.of(Launcher.HOME.resolve("lib")).findAll().stream()
            .map(ModuleReference::descriptor)
            .filter(module -> module.name().startsWith("org.sogtnn"))
            .toList();
    List<String> documented =
        Files.readAllLines(Path.of("../module-info-docs/README.md")).stream()
            .filter(line -> line.startsWith("| `org.sogtnn"))
            .sorted()
            .toList();
    assertEquals(
        String.join("\n", modules.stream().map(ModuleGraphIT::row).sorted().toList()),
        String.join("\n", documented));
    for (ModuleDescriptor module : modules) {
      String allowed = module.name().equals("org.sogtnn.cli") ? "workflows" : "(api|core)";
      assertTrue(
          module.requires().stream()
              .map(ModuleDescriptor.Requires::name)
              .allMatch(
                  name -> !name.startsWith("org.sogtnn") || name.matches("org.sogtnn." + allowed)),
          module.name());
    }
  }
}
