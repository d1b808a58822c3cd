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
 * Loads one jar or the jars of a folder, each plugin jar apart from the others. A named module gets
 * a module layer, unless the solver itself runs on the class path; a plain jar gets a class loader.
 * Jars without plugins are libraries, which all may use.
 */
final class PluginFolder {
  /** A jar, its descriptor if it is a named module, and the classes it offers for each contract. */
  private record Jar(
      Path path, Optional<ModuleDescriptor> module, Map<Contract, List<String>> providers) {
    boolean isLibrary() {
      return providers.values().stream().allMatch(List::isEmpty);
    }
  }

  private interface Factory {
    Plugin create(Class<? extends Plugin> type, String name) throws ReflectiveOperationException;
  }

  private static final ClassLoader PARENT = Plugin.class.getClassLoader();

  private PluginFolder() {}

  static List<InstalledPlugin> load(Path folder) {
    if (!Files.exists(folder)) {
      throw new InputException("The plugin folder or jar " + folder + " does not exist.");
    }
    boolean single = !Files.isDirectory(folder);
    if (single && !isJar(folder)) {
      throw new InputException(folder + " is neither a folder of plugins nor a .jar file.");
    }
    try (Stream<Path> files = single ? Stream.of(folder) : Files.list(folder)) {
      List<Jar> jars =
          files.filter(PluginFolder::isJar).sorted().map(PluginFolder::inspect).toList();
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

  private static boolean isJar(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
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

  private static List<InstalledPlugin> instantiate(List<Jar> jars) {
    List<Path> libraries = jars.stream().filter(Jar::isLibrary).map(Jar::path).toList();
    List<InstalledPlugin> plugins = new ArrayList<>();
    for (Jar jar : jars.stream().filter(jar -> !jar.isLibrary()).toList()) {
      try {
        boolean layered = jar.module.isPresent() && Plugin.class.getModule().isNamed();
        Factory factory = layered ? inLayer(jar, libraries) : onClassPath(jar, libraries);
        for (Map.Entry<Contract, List<String>> entry : jar.providers.entrySet()) {
          for (String name : entry.getValue()) {
            Plugin plugin = factory.create(Registry.type(entry.getKey()), name);
            Objects.requireNonNull(plugin.name(), "name() is null");
            Objects.requireNonNull(plugin.options(), "options() is null");
            plugins.add(new InstalledPlugin(entry.getKey(), plugin, jar.path.toString()));
          }
        }
      } catch (IOException
          | ReflectiveOperationException
          | LinkageError
          | ServiceConfigurationError
          | RuntimeException e) {
        throw broken(jar.path, e);
      }
    }
    return plugins;
  }

  private static Factory onClassPath(Jar jar, List<Path> libraries) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(jar.path.toUri().toURL()));
    for (Path library : libraries) {
      urls.add(library.toUri().toURL());
    }
    ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), PARENT);
    return (type, name) ->
        Class.forName(name, true, loader).asSubclass(type).getConstructor().newInstance();
  }

  /** Resolves one module, with the libraries that it requires, against the solver's layer. */
  private static Factory inLayer(Jar jar, List<Path> libraries) {
    ModuleLayer parent = Plugin.class.getModule().getLayer();
    Configuration configuration =
        parent
            .configuration()
            .resolve(
                ModuleFinder.of(jar.path),
                ModuleFinder.of(libraries.toArray(Path[]::new)),
                Set.of(jar.module.orElseThrow().name()));
    ModuleLayer layer = parent.defineModulesWithOneLoader(configuration, PARENT);
    return (type, name) ->
        ServiceLoader.load(layer, type).stream()
            .filter(provider -> provider.type().getName().equals(name))
            .findFirst()
            .orElseThrow(() -> new ClassNotFoundException(name))
            .get();
  }

  private static InputException broken(Path jar, Throwable fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    return new InputException(
        "Cannot load the plugin jar " + jar + ": " + cause + ". Rebuild or remove it.", fault);
  }
}
