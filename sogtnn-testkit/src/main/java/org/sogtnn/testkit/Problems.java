package org.sogtnn.testkit;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sogtnn.api.Choice;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Plugin;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Quadrature;
import org.sogtnn.spi.Workers;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.term.Hamiltonian;
import org.sogtnn.spi.term.Term;

/** Problems for testing an ansatz, wired from the plugins on the test path. */
public final class Problems {
  private Problems() {}

  private record Wired(
      QuantumSystem system,
      Potential potential,
      Function<Axis.Request, Axis> quadrature,
      Engine engine,
      Workers workers,
      Goal goal,
      Hamiltonian hamiltonian)
      implements Problem {
    @Override
    public Expansion expand(Expansion.Request request) {
      return potential.expand(request).orElseThrow();
    }

    @Override
    public Axis axes(Axis.Request request) {
      return quadrature.apply(request);
    }
  }

  /** Returns a problem with the {@code mapped} quadrature and the {@code cpu} back end. */
  public static Problem of(QuantumSystem system, String interaction, Problem.Goal goal) {
    Choice choice = Choice.parse(interaction);
    Interaction pair = find(Interaction.class, choice.name());
    Quadrature mapped = find(Quadrature.class, "mapped");
    Backend cpu = find(Backend.class, "cpu");
    Workers workers = workers(2);
    Potential potential = pair.potential(Options.of(pair, choice.options()));
    return new Wired(
        system,
        potential,
        request -> mapped.axis(Options.of(mapped, Map.of()), request),
        cpu.open(Options.of(cpu, Map.of()), workers),
        workers,
        goal,
        Hamiltonian.of(system, potential));
  }

  /** Returns a problem with one more term in its Hamiltonian. */
  public static Problem with(Problem problem, Term term) {
    var hamiltonian =
        new Hamiltonian(
            Stream.concat(problem.hamiltonian().terms().stream(), Stream.of(term)).toList());
    return new Wired(
        problem.system(),
        problem.potential(),
        problem::axes,
        problem.engine(),
        problem.workers(),
        problem.goal(),
        hamiltonian);
  }

  /** Returns workers that use the common pool. */
  public static Workers workers(int count) {
    return new Workers() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public void forEach(int tasks, IntConsumer task) {
        IntStream.range(0, tasks).parallel().forEach(task);
      }
    };
  }

  private static <P extends Plugin> P find(Class<P> contract, String name) {
    return ServiceLoader.load(contract).stream()
        .map(ServiceLoader.Provider::get)
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The plugin '" + name + "' is not on the test path. Add sogtnn-runtime."));
  }
}
