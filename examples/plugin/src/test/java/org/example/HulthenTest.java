package org.example;

import org.sogtnn.spi.Interaction;
import org.sogtnn.testkit.InteractionContract;

class HulthenTest extends InteractionContract {
  @Override
  protected Interaction plugin() {
    return new Hulthen();
  }
}
