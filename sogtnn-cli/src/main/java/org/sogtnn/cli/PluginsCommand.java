package org.sogtnn.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Plugin;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Lists the plugins. */
@Command(name = "plugins", description = "Lists each plugin with its options and origin.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PluginsCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private PluginArguments plugins;

  @picocli.CommandLine.Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<InstalledPlugin> all = plugins.solver().plugins();
    if (json) {
      out.println(
          Json.text(Map.of("plugins", all.stream().map(PluginsCommand::describe).toList())));
      return;
    }
    for (Contract contract : Contract.values()) {
      out.println("--" + contract.key());
      for (InstalledPlugin entry :
          all.stream().filter(entry -> entry.contract() == contract).toList()) {
        Plugin plugin = entry.plugin();
        out.println(
            Text.format("  %-15s %s [%s]", plugin.name(), plugin.description(), entry.origin()));
        for (Option option : plugin.options()) {
          out.println(
              Text.format(
                  "      %-20s %s (%s)",
                  option.name() + "=" + option.fallback(), option.meaning(), option.type()));
        }
      }
    }
  }

  private static ObjectNode describe(InstalledPlugin entry) {
    ObjectNode json =
        Json.object()
            .put("contract", entry.contract().key())
            .put("name", entry.plugin().name())
            .put("description", entry.plugin().description())
            .put("origin", entry.origin());
    ArrayNode options = json.putArray("options");
    for (Option option : entry.plugin().options()) {
      options
          .addObject()
          .put("name", option.name())
          .put("type", option.type())
          .put("default", option.fallback())
          .put("meaning", option.meaning());
    }
    return json;
  }
}
