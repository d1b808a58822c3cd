package org.sogtnn.runtime;

import com.google.inject.Injector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Contract;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Run;
import org.sogtnn.api.StopReason;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Evaluation;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.SavedState;
import org.sogtnn.spi.Trial;
import org.sogtnn.spi.kernel.Engine;

/** A checked job with its object graph: it finds a trial function, trains it and reports it. */
final class WiredRun implements Run {
  private static final Logger LOG = LoggerFactory.getLogger(WiredRun.class);
  private static final double CHECKPOINT_SECONDS = 30;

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
    Optional<CheckpointFolder> folder = job.checkpoints().or(job::resume).map(this::target);
    try (FileChannel lock = folder.map(CheckpointFolder::lock).orElse(null)) {
      LOG.debug("Checkpoint folder claimed: {}", lock != null);
      return solve(monitor, folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CheckpointFolder target(Path path) {
    if (job.resume()
        .filter(from -> from.toAbsolutePath().normalize().equals(path.toAbsolutePath().normalize()))
        .isPresent()) {
      return source.orElseThrow();
    }
    var folder = new CheckpointFolder(path);
    if (folder.holdsRun()) {
      throw new InputException(path + " already holds a run. Resume it, or choose another folder.");
    }
    return folder;
  }

  private Result solve(Monitor monitor, Optional<CheckpointFolder> folder) {
    var budget = new Budget(job, monitor);
    Problem problem = graph.getInstance(Problem.class);
    if (job.system().electrons() > 1 && Threshold.mayBeUnbound(job.system(), problem.potential())) {
      budget.keepShare(Threshold.TIME_SHARE);
    }
    var schedule = new Schedule(model, settings, budget);
    var assessor =
        new Assessor(settings, model, problem, graph.getInstance(Frame.class), registry, budget);
    Beginning beginning = Beginning.of(settings, model, saved, registry, budget, schedule.target());
    try (Trial trial = beginning.trial()) {
      var training = new Training(settings, trial, schedule, budget, beginning.carried());
      Runnable save =
          () ->
              folder.ifPresent(
                  target -> target.save(checkpoint(trial, training, beginning.ambiguity())));
      double[] due = {0};
      Consumer<Progress> listener =
          progress -> {
            if (budget.seconds() >= due[0]) {
              save.run();
              due[0] = budget.seconds() + job.checkpointSeconds().orElse(CHECKPOINT_SECONDS);
            }
            monitor.progress(progress);
          };
      while (true) {
        StopReason reason = training.run(listener);
        save.run();
        double secondsPerStep = training.secondsPerStep();
        Evaluation evaluation = evaluate(trial);
        Assessment assessment = assessor.assess(trial, training, evaluation, beginning.ambiguity());
        if (budget.exhaustion().isPresent()
            || !assessment.needsMoreTerms(job)
            || !schedule.aimLower()) {
          var summary =
              new Result.Training(
                  trial.rank(),
                  training.history().size(),
                  budget.seconds(),
                  secondsPerStep,
                  assessment.stopReason(reason, job, evaluation.components()),
                  training.history());
          return result(evaluation, assessment, summary, folder);
        }
        training.growAgain();
      }
    }
  }

  private static Evaluation evaluate(Trial trial) {
    LOG.info("Evaluating the wavefunction with the tight operator");
    Evaluation evaluation = trial.finish();
    if (!Double.isFinite(evaluation.components().total() + evaluation.integrationError())) {
      throw new IllegalStateException("The final evaluation gave no finite energy.");
    }
    return evaluation;
  }

  private Checkpoint checkpoint(Trial trial, Training training, Ambiguity ambiguity) {
    Map<String, String> text = JobText.write(job);
    text.keySet().removeAll(Resumption.PER_CALL);
    Map<String, double[]> arrays = new HashMap<>(training.save().arrays());
    arrays.put("rank", new double[] {trial.rank()});
    arrays.put(Ambiguity.KEY, ambiguity.save());
    return new Checkpoint(text, new SavedState(arrays));
  }

  private Result result(
      Evaluation evaluation,
      Assessment assessment,
      Result.Training summary,
      Optional<CheckpointFolder> folder) {
    List<String> warnings = new ArrayList<>(graph.getInstance(Engine.class).warnings());
    Stream.concat(source.stream(), folder.stream())
        .distinct()
        .forEach(used -> warnings.addAll(used.warnings()));
    warnings.addAll(assessment.warnings());
    Caveats.ofShortfall(job, assessment, summary.rank()).ifPresent(warnings::add);
    Frame frame = graph.getInstance(Frame.class);
    Map<String, Object> report = settings();
    report.put("derived", evaluation.derived());
    return new Result(
        evaluation.components(),
        assessment.integrationError(),
        evaluation.spinSquared(),
        evaluation.antisymmetryError(),
        frame.outward(evaluation.observables()),
        frame.outward(evaluation.wavefunction()),
        Collections.unmodifiableMap(assessment.diagnostics()),
        summary,
        new Result.Device(
            settings.get(Contract.BACKEND, Backend.class).plugin().name(),
            graph.getInstance(Engine.class).device()),
        List.copyOf(warnings),
        Collections.unmodifiableMap(report),
        job.system(),
        assessment.estimate());
  }
}
