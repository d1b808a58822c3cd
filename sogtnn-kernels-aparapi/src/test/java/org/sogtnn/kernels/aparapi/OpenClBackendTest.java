package org.sogtnn.kernels.aparapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.aparapi.device.Device;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.exception.CompileFailedException;
import com.aparapi.exception.QueryFailedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.Instruction;
import org.sogtnn.spi.kernel.PairKernel;
import org.sogtnn.spi.kernel.PairProgram;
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

  private OpenCLDevice device() {
    return ((OpenClEngine) engine()).target();
  }

  @Test
  void frequentCollectionsCorruptNothing(@TempDir Path folder) throws Exception {
    device();
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-Xmn2m",
                "-cp",
                System.getProperty("java.class.path"),
                CollectorStress.class.getName())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue(child.waitFor(2, TimeUnit.MINUTES), "the child hangs");
      List<String> lines = Files.readAllLines(output);
      assertEquals(0, child.exitValue(), lines.toString());
      assertTrue(Long.parseLong(lines.get(lines.size() - 1)) > 20, "too few collections " + lines);
    } finally {
      child.destroyForcibly();
    }
  }

  /** The real device poses as a GPU that claims larger groups than its kernels can have. */
  private OpenCLDevice posingAsGpu() {
    OpenCLDevice real = device();
    var gpu = new OpenCLDevice(real.getOpenCLPlatform(), real.getDeviceId(), Device.TYPE.GPU);
    gpu.setName("posing");
    gpu.setMaxWorkGroupSize(1024);
    gpu.setMaxWorkItemSize(new int[] {1024, 1024, 1024});
    return gpu;
  }

  @Test
  void interleavedRegistersGiveTheSameResults() {
    new BackendContract() {
      @Override
      protected Backend plugin() {
        return new OpenClBackend();
      }

      @Override
      protected Engine engine() {
        return new OpenClEngine(posingAsGpu(), 1, 1 << 24);
      }
    }.runsProgramsAsDefined();
  }

  @Test
  void aWorkGroupStaysWithinTheKernelsLimit() {
    OpenCLDevice gpu = posingAsGpu();
    try (PairKernel kernel = new OpenClEngine(gpu, 1, 1 << 20).compile(CollectorStress.PRODUCT)) {
      for (int count : new int[] {4096, 1, 1021, 30_001}) {
        assertTrue(CollectorStress.multiplies(kernel, 50, count, new Random(1)), count + " pairs");
      }
    }
  }

  /** A limit of 1 kB stands for the real one: neither the pairs nor the terms fit at once. */
  @Test
  void workIsSplitToFitTheLargestBufferOrRefusedWhenCompiled() {
    OpenCLDevice device = device();
    try (PairKernel kernel = new OpenClEngine(device, 1, 1024).compile(CollectorStress.PRODUCT)) {
      for (int terms : new int[] {10, 500, 64}) {
        assertTrue(CollectorStress.multiplies(kernel, terms, 301, new Random(2)), terms + " terms");
      }
    }
    var boundless = new OpenClEngine(device, 8192, Long.MAX_VALUE);
    assertTrue(
        assertThrows(
                InputException.class,
                () -> boundless.compile(new PairProgram(70_000_000, 0, List.of())))
            .getMessage()
            .contains("allows 2047 MB"));
  }

  /** PoCL always has doubles, so this is the fault that Aparapi 3.0.2 raises where they lack. */
  @Test
  void aLackOfDoublesIsNamed() {
    var fault =
        new QueryFailedException(
            "Failed to query", new CompileFailedException("FP64 required but not supported"));
    assertTrue(OpenClEngine.unfit(device(), fault).getMessage().contains("no double precision"));
  }

  @Test
  void aRepeatedLaunchMovesOnlyTheFeaturesAndTheSums() {
    Engine engine = engine();
    var program =
        new PairProgram(
            2,
            0,
            List.of(
                new Instruction.Load(1, 1, Instruction.Side.BRA, 0),
                new Instruction.Scatter(1, 1, Instruction.Side.KET, 0)));
    var pairs = new PairKernel.Pairs(new int[5000], new Random(1).ints(5000, 0, 3).toArray());
    try (PairKernel kernel = engine.compile(program)) {
      kernel.run(new double[][] {{1, 0, 0}}, pairs, new double[0][]);
      long before = engine.bytesMoved();
      double[] sums = kernel.run(new double[][] {{2, 0, 0}}, pairs, new double[0][]).sums()[0];
      assertEquals(10_000, sums[0] + sums[1] + sums[2]);
      assertEquals(7 * Double.BYTES, engine.bytesMoved() - before);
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
