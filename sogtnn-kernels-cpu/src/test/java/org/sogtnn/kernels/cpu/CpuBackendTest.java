package org.sogtnn.kernels.cpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.testkit.BackendContract;
import org.sogtnn.testkit.Problems;

class CpuBackendTest extends BackendContract {
  @Override
  protected Backend plugin() {
    return new CpuBackend();
  }

  @Nested
  class PlainLoops extends BackendContract {
    @Override
    protected Backend plugin() {
      return new CpuBackend();
    }

    @Override
    protected Map<String, String> given() {
      return Map.of("kernels", "plain");
    }
  }

  @Nested
  class CompiledFormulas extends BackendContract {
    @Override
    protected Backend plugin() {
      assumeTrue(VectorLanes.obstacle().isEmpty());
      return new CpuBackend();
    }

    @Override
    protected Map<String, String> given() {
      return Map.of("formulas", "compiled");
    }
  }

  @Test
  void usesVectorsOrSaysWhyNot() {
    Engine engine = engine();
    assertEquals(VectorLanes.obstacle().isEmpty(), engine.device().endsWith("-bit vectors"));
    assertEquals(VectorLanes.obstacle().isEmpty(), engine.warnings().isEmpty());
  }

  /** These tests run without LAPACK's native code. */
  @Test
  void aMissingLapackIsAnErrorOrAWarning() {
    Engine engine = engine();
    assertTrue(engine.factoriser(10).isEmpty());
    assertFalse(engine.warnings().toString().contains("openblas"));
    assertTrue(engine.factoriser(2000).isEmpty());
    assertTrue(engine.warnings().toString().contains("openblas"));
    Options on = Options.of(plugin(), Map.of("lapack", "on"));
    assertThrows(InputException.class, () -> plugin().open(on, Problems.workers(1)));
  }
}
