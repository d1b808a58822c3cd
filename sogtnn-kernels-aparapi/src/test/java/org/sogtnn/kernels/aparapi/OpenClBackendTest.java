package org.sogtnn.kernels.aparapi;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.testkit.BackendContract;
import org.sogtnn.testkit.Problems;

class OpenClBackendTest extends BackendContract {
  @Override
  protected Backend plugin() {
    return new OpenClBackend();
  }

  /** Little memory makes the larger cases take several launches. */
  @Override
  protected Map<String, String> given() {
    return Map.of("memory", "1");
  }

  @Override
  protected Engine engine() {
    try {
      return super.engine();
    } catch (InputException e) {
      if (Boolean.getBoolean("sogtnn.requireOpenCl")) {
        throw e;
      }
      return Assumptions.abort(e.getMessage());
    }
  }

  @Test
  void listsTheDevices() {
    String device = engine().device();
    Options list = Options.of(plugin(), Map.of("device", "list"));
    assertTrue(
        assertThrows(InputException.class, () -> plugin().open(list, Problems.workers(1)))
            .getMessage()
            .contains(device));
  }
}
