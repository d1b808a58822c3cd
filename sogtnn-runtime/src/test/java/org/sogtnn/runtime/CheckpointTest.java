package org.sogtnn.runtime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sogtnn.runtime.Systems.SOLVER;
import static org.sogtnn.runtime.Systems.onLine;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Result;
import org.sogtnn.spi.SavedState;

class CheckpointTest {
  @TempDir Path folder;

  private static byte[] sealed(byte[] bytes) {
    var checksum = new CRC32C();
    checksum.update(bytes, 0, bytes.length - 4);
    return ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) checksum.getValue()).array();
  }

  private static byte[] sample() throws IOException {
    var bytes = new ByteArrayOutputStream();
    new Checkpoint(
            1,
            Map.of("key", "välue"),
            new SavedState(Map.of("a", new double[] {1, -0.0, Double.NaN}, "b", new double[0])))
        .write(bytes);
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "hard,lbfgs,20,20",
    "hard,lbfgs,75,90",
    "soft,lbfgs,23,70",
    "hard,adam,20,20",
    "correlated,lbfgs,20,20",
    "correlated,lbfgs,245,20"
  })
  void twoCallsEqualOne(String ansatz, String optimizer, int first, int second) {
    Job job =
        onLine("Li").ansatz(ansatz).optimizer(optimizer).symmetry("o").tolerance(1e-4).rank(9);
    Result whole = SOLVER.solve(job.steps(first + second));
    SOLVER.solve(job.steps(first).checkpoints(folder));
    Result resumed = SOLVER.solve(SOLVER.savedJob(folder).steps(second));
    assertEquals(whole.energy(), resumed.energy());
    assertEquals(first + second, resumed.training().steps());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hard", "correlated"})
  void resumingMayRaiseTheRankAndTightenTheTolerance(String ansatz) {
    Result first =
        SOLVER.solve(onLine("He").ansatz(ansatz).tolerance(1e-4).rank(2).checkpoints(folder));
    Result tighter = SOLVER.solve(SOLVER.savedJob(folder).tolerance(1e-8).steps(0));
    assertEquals(first.energy(), tighter.energy(), 1e-4);
    assertTrue(tighter.integrationError() < 1e-7);
    Result larger = SOLVER.solve(SOLVER.savedJob(folder).rank(5).steps(600));
    assertEquals(5, larger.training().rank());
    assertTrue(larger.energy() < first.energy() - 1e-6);
  }

  @Test
  void conflictsAreRefusedByName() {
    Job job = onLine("He").rank(2).steps(100).checkpoints(folder);
    SOLVER.solve(job);
    Job saved = SOLVER.savedJob(folder);
    Map.of(
            "ansatz", saved.ansatz("correlated"),
            "seed", saved.seed(5),
            "rank", saved.rank(1),
            "tolerance", saved.tolerance(1e-3),
            "interaction", saved.interaction("soft-coulomb:softening=2"),
            "electrons", onLine("Li").resume(folder),
            "already holds", job)
        .forEach(
            (name, changed) -> {
              String message =
                  assertThrows(InputException.class, () -> SOLVER.solve(changed)).getMessage();
              assertTrue(message.contains(name), message);
            });
  }

  @Test
  void aDamagedCheckpointGivesWayToTheOneBefore() throws IOException {
    Job job = onLine("He").rank(2);
    SOLVER.solve(job.steps(30).checkpoints(folder));
    Files.write(folder.resolve("checkpoint.bin"), new byte[100]);
    Result resumed = SOLVER.solve(SOLVER.savedJob(folder).steps(10));
    assertEquals(SOLVER.solve(job.steps(11)).energy(), resumed.energy());
    assertTrue(resumed.warnings().get(0).contains("damaged"));
    assertTrue(
        Checkpoint.read(Files.readAllBytes(folder.resolve("checkpoint.previous.bin")))
            .job()
            .containsKey("rank"));
  }

  /**
   * Release 1, which is commit d1159db, wrote the files release1-*.bin, and earlier code wrote
   * format1-*.bin. None may ever be regenerated. Each row holds what its release gives for the
   * file: its steps, its energy, and by how much five more steps lower that energy.
   *
   * <p>The files named after an ansatz hold lithium. Then come helium with {@code she}, HeH⁺ at an
   * angle to the axes, a triplet in an anisotropic planar trap, a scalene H₃⁺ whose correlated
   * Gaussians have shifted centres, and helium on a line with {@code adam} and {@code
   * gauss-legendre}.
   *
   * <p>Release 2, commit 7fdb9ef, wrote release2-*.bin: helium with a cusp factor, its lowest
   * triplet P state with a prefactor, the positronium anion, two electrons on a line whose
   * potentials are formulas, and hydrogen in a formula's well and a field.
   */
  @ParameterizedTest
  @CsvSource({
    "release1-hard, 4, -7.042032086174711, 1.71e-02",
    "release1-soft, 4, -6.544548622940377, 1.44e-02",
    "release1-correlated, 4, -7.4270677460396435, 1.22e-05",
    "release1-she, 12, -2.8844138898184903, 1.46e-04",
    "release1-molecule, 12, -2.8229801505108423, 3.50e-02",
    "release1-trap, 12, 5.487997437434602, 1.91e-02",
    "release1-shifted, 12, -1.296884869122557, 1.92e-03",
    "release1-adam, 30, -2.0426869611998577, 9.82e-03",
    "format1-hard, 4, -7.016193017045731, 3.47e-02",
    "format1-soft, 4, -6.5445489189116435, 1.44e-02",
    "format1-correlated, 4, -7.282329409190638, 7.37e-07",
    "release2-cusp, 70, -2.880364830999301, 2.92e-03",
    "release2-prefactor, 8, -2.12278977664848, 1.57e-03",
    "release2-particles, 8, -0.2597933729709507, 6.43e-04",
    "release2-formula, 40, -1.710730097683967, 2.84e-07",
    "release2-field, 8, -0.2957829411142739, 9.25e-05"
  })
  void aReleasedCheckpointKeepsItsEnergyAndTrainsOn(
      String name, int steps, double energy, double gain) throws IOException {
    try (InputStream in = getClass().getResourceAsStream(name + ".bin")) {
      Files.copy(in, folder.resolve("checkpoint.bin"));
    }
    assertEquals(energy, SOLVER.solve(SOLVER.savedJob(folder).steps(0)).energy(), 1e-9);
    Result resumed = SOLVER.solve(SOLVER.savedJob(folder).steps(5));
    assertEquals(steps + 5, resumed.training().steps());
    // A later release may take other steps, but rounding alone must not pass for training.
    assertTrue(resumed.energy() < energy - gain / 10, "gained " + (energy - resumed.energy()));
  }

  @Test
  void bytesSurviveAndANewerFormatIsRefused() throws IOException {
    Checkpoint copy = Checkpoint.read(sample());
    assertEquals(Map.of("key", "välue"), copy.job());
    assertArrayEquals(new double[] {1, -0.0, Double.NaN}, copy.state().get("a"));
    byte[] newer = sealed(ByteBuffer.wrap(sample()).putInt(8, 3).array());
    assertTrue(
        assertThrows(InputException.class, () -> Checkpoint.read(newer))
            .getMessage()
            .contains("format 3"));
  }

  @Test
  void anyBytesGiveACheckpointOrACleanRefusal() throws IOException {
    var random = new Random(1);
    int opened = 0;
    for (int round = 0; round < 5000; round++) {
      byte[] bytes =
          Arrays.copyOf(sample(), round % 3 == 0 ? 5 + random.nextInt(120) : sample().length);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
      assertThrows(IOException.class, () -> Checkpoint.read(bytes), "damage must be seen");
      try {
        opened += Checkpoint.read(sealed(bytes)).job().size();
      } catch (IOException | InputException refusal) {
        assertFalse(refusal.getMessage().isBlank());
      }
    }
    assertTrue(opened > 0);
  }
}
