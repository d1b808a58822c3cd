package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Plugin;

/**
 * What every plugin must satisfy.
 *
 * @param <P> the contract
 */
public abstract class PluginContract<P extends Plugin> {
  /** For subclasses. */
  protected PluginContract() {}

  /** Returns the plugin under test. */
  protected abstract P plugin();

  /** Returns the options to test with; required ones must be here. */
  protected Map<String, String> given() {
    return Map.of();
  }

  /** Returns the given options with the defaults filled in. */
  protected final Options options() {
    return Options.of(plugin(), given());
  }

  /** The name can be typed on a command line, and the description is one line. */
  @Test
  public void isNamedAndDescribed() {
    assertTrue(plugin().name().matches("[a-z][a-z0-9-]*"), "name: " + plugin().name());
    assertEquals(1, plugin().description().strip().lines().count(), "lines of the description");
  }

  /** Options have distinct names, a meaning, and a default that they accept. */
  @Test
  public void declaresSoundOptions() {
    List<Option> options = plugin().options();
    assertEquals(
        options.size(),
        options.stream().map(Option::name).distinct().count(),
        "distinct option names");
    for (Option option : options) {
      assertFalse(option.meaning().isBlank(), option.name() + " has no meaning");
      assertTrue(
          Set.of(Option.AUTO, Option.REQUIRED).contains(option.fallback())
              || option.accepts().test(option.fallback()),
          option.name() + " refuses its own default");
    }
  }
}
