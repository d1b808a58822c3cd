package org.sogtnn.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.cmp.JarArchiveComparatorOptions.OverrideCompatibilityChange;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiSemanticVersionLevel;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sogtnn.api.Solver;

/**
 * Code that was written against an earlier release still compiles and links. Each file
 * config/releases/RELEASE/MODULE.jar is compared with the jar that the module has just built.
 */
class ReleasedApiIT {
  private static final Path RELEASES = Path.of("..", "config", "releases");

  /** JUnit fails a parameterised test without arguments, so missing jars cannot pass. */
  static List<Path> releasedJars() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASES)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releasedJars")
  void whatWasExportedIsStillCompatible(Path released) {
    String module = released.getFileName().toString().replace(".jar", "");
    Path built = Path.of("..", module, "target", module + "-" + Solver.version() + ".jar");
    assertEquals(List.of(), breaks(released, built), built + " against " + released);
  }

  @Test
  void aRemovedOrAnAbstractMethodIsABreakAndADefaultMethodIsNone(@TempDir Path folder)
      throws Exception {
    Path released = RELEASES.resolve("d1159db/sogtnn-api.jar");
    Path changed = Files.copy(released, folder.resolve("changed.jar"));
    var classes = new ClassPool(true);
    classes.insertClassPath(released.toString());
    CtClass plugin = classes.get("org.sogtnn.spi.Plugin");
    plugin.removeMethod(plugin.getDeclaredMethod("description"));
    plugin.addMethod(CtMethod.make("public abstract int required();", plugin));
    plugin.addMethod(CtMethod.make("public int optional() { return 0; }", plugin));
    try (FileSystem jar = FileSystems.newFileSystem(changed)) {
      Files.write(jar.getPath("org/sogtnn/spi/Plugin.class"), plugin.toBytecode());
    }
    String found = breaks(released, changed).toString();
    assertTrue(found.contains("description()") && found.contains("required()"), found);
    assertFalse(found.contains("optional()"), found);
  }

  /** Returns every change to the exported packages that breaks a binary or its source. */
  private static List<String> breaks(Path released, Path built) {
    Set<String> before = exports(released);
    List<String> breaks = new ArrayList<>();
    before.stream()
        .filter(name -> !exports(built).contains(name))
        .forEach(name -> breaks.add(name + " is no longer exported"));
    for (JApiClass type : comparator().compare(archive(released), archive(built))) {
      if (before.contains(type.getFullyQualifiedName().replaceAll("\\.[^.]*$", ""))) {
        Stream.of(
                List.of(type, type.getSuperclass()),
                type.getInterfaces(),
                type.getConstructors(),
                type.getMethods(),
                type.getFields())
            .<JApiCompatibility>flatMap(List::stream)
            .filter(part -> !part.isBinaryCompatible() || !part.isSourceCompatible())
            .forEach(part -> breaks.add("\n" + part));
      }
    }
    return breaks;
  }

  private static JarArchiveComparator comparator() {
    var options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    // By default japicmp lets List<A> become List<B>, which links but no longer compiles.
    for (JApiCompatibilityChangeType change : JApiCompatibilityChangeType.values()) {
      if (change.name().contains("GENERIC")) {
        options.addOverrideCompatibilityChange(
            new OverrideCompatibilityChange(change, true, false, JApiSemanticVersionLevel.MAJOR));
      }
    }
    return new JarArchiveComparator(options);
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), Solver.version());
  }

  private static Set<String> exports(Path jar) {
    return ModuleFinder.of(jar).findAll().iterator().next().descriptor().exports().stream()
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .collect(Collectors.toSet());
  }
}
