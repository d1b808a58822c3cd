package org.sogtnn.runtime;

import jakarta.inject.Inject;
import java.io.File;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.External;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Plugin;
import org.sogtnn.spi.Quadrature;

/** The available plugins, by contract and name. */
record Registry(List<InstalledPlugin> all) {
  Registry {
    all =
        all.stream()
            .sorted(
                Comparator.comparing(InstalledPlugin::contract)
                    .thenComparing(entry -> entry.plugin().name()))
            .toList();
    for (int k = 0; k < all.size(); k++) {
      InstalledPlugin entry = all.get(k);
      String name = entry.plugin().name();
      if (!name.matches("[a-z][a-z0-9-]*")) {
        throw new InputException(
            "The plugin name '"
                + name
                + "' in "
                + entry.origin()
                + " must be lower-case letters, digits and hyphens.");
      }
      if (k > 0
          && all.get(k - 1).contract() == entry.contract()
          && all.get(k - 1).plugin().name().equals(name)) {
        throw new InputException(
            "Two "
                + entry.contract().key()
                + " plugins are named '"
                + name
                + "': in "
                + all.get(k - 1).origin()
                + " and in "
                + entry.origin()
                + ". Remove or rename one.");
      }
    }
  }

  @Inject
  Registry(Set<InstalledPlugin> installed) {
    this(List.copyOf(installed));
  }

  /** Returns the plugins that ServiceLoader finds on the module path or class path. */
  static Registry builtIn() {
    List<InstalledPlugin> found = new ArrayList<>();
    for (Contract contract : Contract.values()) {
      for (Plugin plugin : ServiceLoader.load(type(contract), Registry.class.getClassLoader())) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        String origin =
            source == null
                ? plugin.getClass().getName()
                : new File(source.getLocation().getPath()).getName();
        found.add(new InstalledPlugin(contract, plugin, origin));
      }
    }
    return new Registry(found);
  }

  static Class<? extends Plugin> type(Contract contract) {
    return switch (contract) {
      case ANSATZ -> Ansatz.class;
      case INTERACTION -> Interaction.class;
      case QUADRATURE -> Quadrature.class;
      case OPTIMIZER -> Optimizer.class;
      case BACKEND -> Backend.class;
      case EXTERNAL -> External.class;
    };
  }

  Plugin find(Contract contract, String name) {
    List<Plugin> known =
        all.stream()
            .filter(entry -> entry.contract() == contract)
            .map(InstalledPlugin::plugin)
            .toList();
    return known.stream()
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Unknown "
                        + contract.key()
                        + " '"
                        + name
                        + "'. Allowed: "
                        + known.stream().map(Plugin::name).collect(Collectors.joining(", "))
                        + "."));
  }
}
