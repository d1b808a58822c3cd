package org.sogtnn.cli.scan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Choice;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.engine.ScanEngine;
import org.sogtnn.cli.input.Request;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.ResultJson;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Plugin;

/** Checks every point, then hands those that are still open to an engine. */
public final class Scan {
  private static final Logger LOG = LoggerFactory.getLogger(Scan.class);

  private final Grid grid;
  private final Solver solver;
  private final List<Path> pluginFolders;
  private final ScanEngine engine;
  private final Options options;
  private final SortedMap<Integer, Request> requests = new TreeMap<>();
  private final Map<Integer, Map<String, Object>> previews = new TreeMap<>();

  /** Refuses the scan if no point can be served; a single bad point fails alone. */
  public Scan(Grid grid, Solver solver, List<Path> pluginFolders, Choice choice) {
    this.grid = grid;
    this.solver = solver;
    this.pluginFolders = pluginFolders;
    engine = engine(choice.name());
    options = Options.of(engine, choice.options());
    List<InputException> faults = new ArrayList<>();
    for (int index = 0; index < grid.points().size(); index++) {
      try {
        Request request = grid.request(index);
        previews.put(index, ResultJson.dryRun(solver.prepare(request.job()), request.warnings()));
        requests.put(index, request);
      } catch (InputException e) {
        faults.add(e);
        previews.put(index, Json.object("error", String.valueOf(e.getMessage())));
      }
    }
    if (requests.isEmpty()) {
      throw faults.get(0);
    }
  }

  /** Returns each point's resolved job, or its fault. */
  public List<Map<String, Object>> dryRun() {
    previews.forEach((index, preview) -> preview.put("parameters", grid.parameters(index)));
    return List.copyOf(previews.values());
  }

  /** Solves the points that the folder does not hold yet. */
  public ScanTable run(Optional<Path> out, boolean overwrite, BooleanSupplier cancelled)
      throws IOException {
    var folder =
        new ScanFolder(out.isPresent() ? out.get() : Files.createTempDirectory("sogtnn-scan"));
    try {
      folder.claim(identity(), overwrite);
      var table = new ScanTable(grid);
      SortedMap<Integer, Job> open = new TreeMap<>();
      for (int index = 0; index < grid.points().size(); index++) {
        Request request = requests.get(index);
        Optional<ObjectNode> known =
            request == null
                ? Optional.of(Json.read(Json.text(Objects.requireNonNull(previews.get(index)))))
                : folder.load(index);
        if (known.isPresent()) {
          table.put(index, known.get());
        } else {
          open.put(index, Objects.requireNonNull(request).job());
        }
      }
      LOG.info("{} of {} points to solve", open.size(), grid.points().size());
      if (!open.isEmpty()) {
        engine.run(
            options,
            new ScanEngine.Work(
                open,
                solver,
                pluginFolders,
                folder::point,
                cancelled,
                (index, json) -> record(index, json, table, folder)));
      }
      return table;
    } finally {
      if (out.isEmpty()) {
        ScanFolder.remove(folder.path());
      }
    }
  }

  private synchronized void record(int index, String text, ScanTable table, ScanFolder folder) {
    try {
      ObjectNode json = Json.read(text);
      Objects.requireNonNull(requests.get(index))
          .warnings()
          .forEach(json.withArray("warnings")::add);
      table.put(index, json);
      LOG.info(
          "Finished {}: {}",
          grid.points().get(index),
          json.has("energy") ? json.get("energy") : json.path("error").asText());
      folder.store(index, Json.text(json));
    } catch (IOException e) {
      LOG.warn("Point {} could not be saved: {}", index + 1, e.toString());
    }
  }

  /** What must be equal for a scan to resume: each point's job, apart from where it runs. */
  private String identity() {
    List<Map<String, String>> jobs =
        requests.values().stream().map(request -> JobText.write(request.job())).toList();
    jobs.forEach(job -> job.keySet().removeAll(Set.of("threads", "backend")));
    return Json.text(Json.object("format", 1, "points", grid.points(), "jobs", jobs));
  }

  private static ScanEngine engine(String name) {
    List<ScanEngine> engines = new ArrayList<>(List.of(new LocalEngine()));
    ServiceLoader.load(ScanEngine.class).forEach(engines::add);
    String advice = name.equals("spark") ? " Add Spark with: mvn -Pspark -DskipTests package." : "";
    return engines.stream()
        .filter(engine -> engine.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Unknown engine '"
                        + name
                        + "'. Allowed: "
                        + engines.stream().map(Plugin::name).collect(Collectors.joining(", "))
                        + "."
                        + advice));
  }
}
