package org.example;

import org.sogtnn.api.Point;
import org.sogtnn.spi.External;
import org.sogtnn.testkit.ExternalContract;

class DoubleDotTest extends ExternalContract {
  @Override
  protected External plugin() {
    return new DoubleDot();
  }

  @Override
  protected double expected(Point point) {
    double across = point.y() * point.y() + point.z() * point.z();
    return -4
        * Math.exp(-across)
        * (Math.exp(-Math.pow(point.x() - 1.5, 2)) + Math.exp(-Math.pow(point.x() + 1.5, 2)));
  }
}
