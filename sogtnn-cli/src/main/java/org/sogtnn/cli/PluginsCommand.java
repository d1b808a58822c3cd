package org.sogtnn.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InstalledPlugin;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.Text;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Plugin;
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

  private static Map<String, Object> describe(InstalledPlugin entry) {
    Plugin plugin = entry.plugin();
    return Json.object(
        "contract", entry.contract().key(),
        "name", plugin.name(),
        "description", plugin.description(),
        "origin", entry.origin(),
        "options",
            plugin.options().stream()
                .map(
                    o ->
                        Json.object(
                            "name",
                            o.name(),
                            "type",
                            o.type(),
                            "default",
                            o.fallback(),
                            "meaning",
                            o.meaning()))
                .toList());
  }
}
