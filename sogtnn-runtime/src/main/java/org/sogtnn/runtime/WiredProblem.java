package org.sogtnn.runtime;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Quadrature;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;

/** The chosen plugins, as an ansatz sees them. */
final class WiredProblem implements Problem {
  private final Settings settings;
  private final QuantumSystem system;
  private final Potential potential;
  private final Engine engine;
  private final Workers workers;
  private final Map<Expansion.Request, Expansion> expansions = new ConcurrentHashMap<>();
  private final Map<Axis.Request, Axis> axes = new ConcurrentHashMap<>();

  WiredProblem(
      Settings settings,
      QuantumSystem system,
      Potential potential,
      Engine engine,
      Workers workers) {
    this.settings = settings;
    this.system = system;
    this.engine = engine;
    this.workers = workers;
    this.potential = potential;
  }

  @Override
  public QuantumSystem system() {
    return system;
  }

  @Override
  public Potential potential() {
    return potential;
  }

  @Override
  public Expansion expand(Expansion.Request request) {
    return expansions.computeIfAbsent(
        request, key -> potential.expand(key).orElseGet(() -> fit(key)));
  }

  /** A request tighter than the job's takes the best fit there is; its error is reported. */
  private Expansion fit(Expansion.Request request) {
    String name = settings.get(Contract.INTERACTION, Interaction.class).plugin().name();
    Expansion.Gaussians fit = new GaussianFit(name, potential, request).best();
    if (request.tolerance() >= goal().tolerance() && !(fit.error() <= request.tolerance())) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Gaussians fit '%s' only to %.1e, short of the tolerance %.1e. They need a smooth potential, without steps, kinks or long oscillations. Loosen the tolerance, or give the plugin its own expansion.",
              name,
              fit.error(),
              request.tolerance()));
    }
    return fit;
  }

  @Override
  public Axis axes(Axis.Request request) {
    Settings.Chosen<Quadrature> quadrature = settings.get(Contract.QUADRATURE, Quadrature.class);
    return axes.computeIfAbsent(
        request, key -> quadrature.plugin().axis(quadrature.options(), key));
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Goal goal() {
    return settings.goal();
  }
}
