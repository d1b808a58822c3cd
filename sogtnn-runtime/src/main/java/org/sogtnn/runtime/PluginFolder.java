package org.sogtnn.runtime;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.spi.Plugin;

/**
 * Loads the jars of a folder. Named modules get a module layer of their own. Plain jars share a
 * class loader, and so do named ones when the solver itself runs on the class path.
 */
final class PluginFolder {
  /** A jar, its descriptor if it is a named module, and the classes it offers for each contract. */
  private record Jar(
      Path path, Optional<ModuleDescriptor> module, Map<Contract, List<String>> providers) {}

  private static final ClassLoader PARENT = Plugin.class.getClassLoader();

  private PluginFolder() {}

  static List<InstalledPlugin> load(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException("The plugin folder " + folder + " does not exist.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<Jar> jars =
          files
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
              .sorted()
              .map(PluginFolder::inspect)
              .toList();
      List<InstalledPlugin> plugins = instantiate(jars);
      if (plugins.isEmpty() && !jars.isEmpty()) {
        throw new InputException(
            jars.get(0).path
                + " declares no plugin. Add a provides clause, or a file such as META-INF/services/org.sogtnn.spi.Interaction.");
      }
      return plugins;
    } catch (IOException e) {
      throw new InputException(
          "Cannot read the plugin folder " + folder + ": " + e.getMessage(), e);
    }
  }

  private static Jar inspect(Path path) {
    try (JarFile jar = new JarFile(path.toFile())) {
      JarEntry descriptor = jar.getJarEntry("module-info.class");
      Optional<ModuleDescriptor> module =
          descriptor == null
              ? Optional.empty()
              : Optional.of(ModuleDescriptor.read(jar.getInputStream(descriptor)));
      Map<Contract, List<String>> providers = new EnumMap<>(Contract.class);
      for (Contract contract : Contract.values()) {
        String service = Registry.type(contract).getName();
        JarEntry list = jar.getJarEntry("META-INF/services/" + service);
        String text =
            list == null
                ? ""
                : new String(jar.getInputStream(list).readAllBytes(), StandardCharsets.UTF_8);
        Stream<String> names =
            module.isPresent()
                ? module.get().provides().stream()
                    .filter(provides -> provides.service().equals(service))
                    .flatMap(provides -> provides.providers().stream())
                : text.lines()
                    .map(line -> line.replaceAll("#.*|\\uFEFF", "").strip())
                    .filter(line -> !line.isEmpty());
        providers.put(contract, names.distinct().toList());
      }
      return new Jar(path, module, providers);
    } catch (IOException | RuntimeException e) {
      throw broken(path, e);
    }
  }

  private static List<InstalledPlugin> instantiate(List<Jar> jars) throws IOException {
    URL[] urls = new URL[jars.size()];
    for (int k = 0; k < urls.length; k++) {
      urls[k] = jars.get(k).path.toUri().toURL();
    }
    ClassLoader shared = new URLClassLoader(urls, PARENT);
    List<InstalledPlugin> plugins = new ArrayList<>();
    for (Jar jar : jars) {
      try {
        boolean layered = jar.module.isPresent() && Plugin.class.getModule().isNamed();
        Optional<Module> module =
            layered && jar.providers.values().stream().anyMatch(names -> !names.isEmpty())
                ? Optional.of(define(jar, jars))
                : Optional.empty();
        for (Map.Entry<Contract, List<String>> entry : jar.providers.entrySet()) {
          for (String name : entry.getValue()) {
            Plugin plugin = create(Registry.type(entry.getKey()), name, module, shared);
            Objects.requireNonNull(plugin.name(), "name() is null");
            Objects.requireNonNull(plugin.options(), "options() is null");
            plugins.add(new InstalledPlugin(entry.getKey(), plugin, jar.path.toString()));
          }
        }
      } catch (ReflectiveOperationException
          | LinkageError
          | ServiceConfigurationError
          | RuntimeException e) {
        throw broken(jar.path, e);
      }
    }
    return plugins;
  }

  private static Plugin create(
      Class<? extends Plugin> type, String name, Optional<Module> module, ClassLoader shared)
      throws ReflectiveOperationException {
    if (module.isEmpty()) {
      return Class.forName(name, true, shared).asSubclass(type).getConstructor().newInstance();
    }
    return ServiceLoader.load(module.get().getLayer(), type).stream()
        .filter(provider -> provider.type().getName().equals(name))
        .findFirst()
        .orElseThrow(() -> new ClassNotFoundException(name))
        .get();
  }

  /** Resolves one module, with what it needs from the other jars, against the solver's layer. */
  private static Module define(Jar jar, List<Jar> jars) {
    String name = jar.module.orElseThrow().name();
    ModuleLayer parent = Plugin.class.getModule().getLayer();
    Path[] others =
        jars.stream()
            .filter(other -> other.providers.values().stream().allMatch(List::isEmpty))
            .map(Jar::path)
            .toArray(Path[]::new);
    Configuration configuration =
        parent
            .configuration()
            .resolve(ModuleFinder.of(jar.path), ModuleFinder.of(others), Set.of(name));
    return parent.defineModulesWithOneLoader(configuration, PARENT).findModule(name).orElseThrow();
  }

  private static InputException broken(Path jar, Throwable fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    return new InputException(
        "Cannot load the plugin jar " + jar + ": " + cause + ". Rebuild or remove it.", fault);
  }
}
