package org.sogtnn.interactions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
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
  class InASheet extends Case {
    InASheet() {
      super(new Keldysh(), Map.of("r0", "12", "epsilon", "3"));
    }

    /** Tables give H₀(1) = 0.5686566270482879 and Y₀(1) = 0.08825696421567696. */
    @Test
    void isStruvesFunctionLessNeumanns() {
      assertEquals(
          Math.PI / 24 * (0.5686566270482879 - 0.08825696421567696),
          plugin().potential(options()).at(4),
          1e-14);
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
