package org.sogtnn.correlated;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/** The fits of a problem's potentials along single axes, each made on first use. */
final class AxisFits {
  private record Key(Form.Along form, Precision precision) {}

  private final Problem problem;
  private final Scales scales;
  private final Map<Key, AxisFit> fits = new ConcurrentHashMap<>();

  AxisFits(Problem problem, Scales scales) {
    this.problem = problem;
    this.scales = scales;
  }

  AxisFit of(Form.Along form, Precision precision) {
    return fits.computeIfAbsent(
        new Key(form, precision), key -> new AxisFitter(problem, scales, form).fit(precision));
  }
}
