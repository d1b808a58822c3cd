package org.sogtnn.runtime;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import org.sogtnn.api.Contract;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;

/**
 * The object graph of one run. Bindings are lambdas, so Guice generates no bytecode, for which it
 * would call methods that recent JDKs warn about.
 */
final class Wiring extends AbstractModule {
  private final Settings settings;

  private Wiring(Settings settings) {
    this.settings = settings;
  }

  /** Returns the graph with its model built, so that a job that cannot work is refused now. */
  static Injector of(Settings settings) {
    Injector injector = Guice.createInjector(new Wiring(settings));
    try {
      injector.getInstance(Model.class);
    } catch (ProvisionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return injector;
  }

  @Override
  protected void configure() {
    Provider<Workers> workers = getProvider(Workers.class);
    Provider<Frame> frame = getProvider(Frame.class);
    Provider<Engine> engine = getProvider(Engine.class);
    Provider<Potential> potential = getProvider(Potential.class);
    Provider<Problem> problem = getProvider(Problem.class);
    Settings.Chosen<Backend> backend = settings.get(Contract.BACKEND, Backend.class);
    Settings.Chosen<Interaction> interaction =
        settings.get(Contract.INTERACTION, Interaction.class);
    Settings.Chosen<Ansatz> ansatz = settings.get(Contract.ANSATZ, Ansatz.class);

    bind(Settings.class).toInstance(settings);
    once(Workers.class, () -> new PooledWorkers(settings.job().threads().orElseThrow()));
    once(Frame.class, () -> Orientation.standardFrame(settings.job().system()));
    once(Engine.class, () -> backend.plugin().open(backend.options(), workers.get()));
    once(Potential.class, () -> interaction.plugin().potential(interaction.options()));
    once(
        Problem.class,
        () ->
            new WiredProblem(
                settings, frame.get().system(), potential.get(), engine.get(), workers.get()));
    once(Model.class, () -> ansatz.plugin().model(ansatz.options(), problem.get()));
  }

  private <T> void once(Class<T> type, Provider<T> provider) {
    bind(type).toProvider(provider).in(Scopes.SINGLETON);
  }
}
