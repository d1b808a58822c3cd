package org.sogtnn.runtime;

import com.google.inject.Injector;
import java.util.Map;
import java.util.Optional;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.kernel.Engine;

/** A checked job with its model built, ready to solve. */
final class WiredRun implements Run {
  private final Registry registry;
  private final Settings settings;
  private final Job job;
  private final Injector graph;
  private final Model model;
  private final Optional<CheckpointFolder> source;
  private final Optional<Checkpoint> saved;

  private WiredRun(Job given, Registry registry) {
    this.registry = registry;
    source = given.resume().or(given::startFrom).map(CheckpointFolder::new);
    saved = source.map(CheckpointFolder::load);
    Optional<Resumption> resumption =
        saved.filter(checkpoint -> given.resume().isPresent()).map(Resumption::new);
    resumption.ifPresent(rules -> rules.checkPlugins(given));
    settings = new Settings(given, registry);
    job = settings.job();
    resumption.ifPresent(rules -> rules.check(job));
    graph = Wiring.of(settings);
    model = graph.getInstance(Model.class);
  }

  static Run prepare(Job job, Registry registry) {
    var run = new WiredRun(job, registry);
    long heap = Runtime.getRuntime().maxMemory();
    if (run.memoryBytes() > heap) {
      throw new InputException(
          "The job needs about "
              + (run.memoryBytes() >> 20)
              + " MB, and the heap holds "
              + (heap >> 20)
              + " MB. Lower the rank, the threads, the symmetry or a plugin's size options, or raise Java's -Xmx.");
    }
    return run;
  }

  @Override
  public QuantumSystem system() {
    return job.system();
  }

  @Override
  public double nuclearRepulsion() {
    return graph.getInstance(Problem.class).nuclearRepulsion();
  }

  @Override
  public Map<String, Object> settings() {
    return settings.report(model.plan());
  }

  @Override
  public long memoryBytes() {
    return new Memory(model, settings).bytes(job.rank().orElse(model.plan().rank()));
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Result solve(Monitor monitor) {
    var budget = new Budget(job, monitor);
    Problem problem = graph.getInstance(Problem.class);
    if (job.system().electrons() > 1 && Threshold.mayBeUnbound(job.system(), problem.potential())) {
      budget.keepShare(Threshold.TIME_SHARE);
    }
    Frame frame = graph.getInstance(Frame.class);
    var schedule = new Schedule(model, settings, budget);
    var autosave = new Autosave(settings, budget, source);
    var calculation =
        new Calculation(
            settings,
            budget,
            schedule,
            new Assessor(settings, model, problem, frame, registry, budget),
            autosave,
            new Reporter(settings, model, frame, graph.getInstance(Engine.class), autosave));
    return autosave.whileLocked(
        () ->
            calculation.solve(
                Beginning.of(settings, model, saved, registry, budget, schedule.target())));
  }
}
