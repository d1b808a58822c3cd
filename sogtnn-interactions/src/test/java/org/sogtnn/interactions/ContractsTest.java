package org.sogtnn.interactions;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.sogtnn.spi.Interaction;
import org.sogtnn.testkit.InteractionContract;

class ContractsTest {
  abstract static class Case extends InteractionContract {
    private final Interaction plugin;
    private final Map<String, String> given;

    Case(Interaction plugin, Map<String, String> given) {
      this.plugin = plugin;
      this.given = given;
    }

    @Override
    protected Interaction plugin() {
      return plugin;
    }

    @Override
    protected Map<String, String> given() {
      return given;
    }
  }

  @Nested
  class Sog extends Case {
    Sog() {
      super(new SogCoulomb(), Map.of());
    }
  }

  @Nested
  class She extends Case {
    She() {
      super(new SheCoulomb(), Map.of());
    }
  }

  @Nested
  class Screened extends Case {
    Screened() {
      super(new Yukawa(), Map.of("screening", "0.3"));
    }
  }

  @Nested
  class Softened extends Case {
    Softened() {
      super(new SoftCoulomb(), Map.of());
    }
  }

  @Nested
  class LongRange extends Case {
    LongRange() {
      super(new ErfCoulomb(), Map.of("omega", "0.8"));
    }
  }
}
