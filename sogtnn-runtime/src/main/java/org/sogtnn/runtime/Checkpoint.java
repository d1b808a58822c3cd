package org.sogtnn.runtime;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.sogtnn.api.InputException;
import org.sogtnn.api.StopReason;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.SavedState;

/**
 * A run's job and state, and their bytes as docs/checkpoints.md describes them.
 *
 * @param format the run's {@link Problem#format}
 * @param job as {@link org.sogtnn.api.JobText} writes it
 * @param state the arrays of the trial, the descent and the training
 */
record Checkpoint(int format, Map<String, String> job, SavedState state) {
  private static final byte[] MAGIC = "SOGTNNCK".getBytes(StandardCharsets.US_ASCII);

  /** The name of the array that says why training ended, by its place in the list below. */
  static final String STOPPED = "stopped";

  static final List<StopReason> STOP_REASONS =
      List.of(
          StopReason.STEPS,
          StopReason.CONVERGED,
          StopReason.STALLED,
          StopReason.TIME_LIMIT,
          StopReason.CANCELLED);

  /**
   * Returns why the saved training ended. A state that does not say is never taken as converged.
   */
  static StopReason stopReason(SavedState state) {
    return STOP_REASONS.get((int) state.arrays().getOrDefault(STOPPED, new double[1])[0]);
  }

  /** Returns the arrays whose names begin with a prefix and a dot, without it. */
  static SavedState part(SavedState whole, String prefix) {
    Map<String, double[]> arrays = new HashMap<>();
    whole
        .arrays()
        .forEach(
            (name, array) -> {
              if (name.startsWith(prefix + ".")) {
                arrays.put(name.substring(prefix.length() + 1), array);
              }
            });
    return new SavedState(arrays);
  }

  void write(OutputStream target) throws IOException {
    var checked = new CheckedOutputStream(target, new CRC32C());
    var out = new DataOutputStream(checked);
    out.write(MAGIC);
    out.writeInt(format);
    out.writeInt(job.size());
    for (Map.Entry<String, String> entry : job.entrySet()) {
      writeText(out, entry.getKey());
      writeText(out, entry.getValue());
    }
    out.writeInt(state.arrays().size());
    for (Map.Entry<String, double[]> entry : state.arrays().entrySet()) {
      writeText(out, entry.getKey());
      out.writeInt(entry.getValue().length);
      ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * entry.getValue().length);
      numbers.asDoubleBuffer().put(entry.getValue());
      out.write(numbers.array());
    }
    out.writeInt((int) checked.getChecksum().getValue());
  }

  /**
   * Reads a checkpoint.
   *
   * @throws IOException if the bytes are damaged
   * @throws InputException if they are sound, but of a newer format
   */
  static Checkpoint read(byte[] bytes) throws IOException {
    int end = bytes.length - Integer.BYTES;
    if (end < MAGIC.length || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new IOException("it is not a checkpoint");
    }
    var checksum = new CRC32C();
    checksum.update(bytes, 0, end);
    if ((int) checksum.getValue() != ByteBuffer.wrap(bytes).getInt(end)) {
      throw new IOException("its checksum does not match");
    }
    try {
      return parse(ByteBuffer.wrap(bytes, MAGIC.length, end - MAGIC.length));
    } catch (BufferUnderflowException e) {
      throw new IOException("it ends too early", e);
    }
  }

  private static Checkpoint parse(ByteBuffer in) throws IOException {
    int format = in.getInt();
    if (format < 1 || format > Problem.NEWEST_FORMAT) {
      throw new InputException(
          "The checkpoint has format "
              + format
              + "; this release reads formats up to "
              + Problem.NEWEST_FORMAT
              + ". Use a newer sogtnn.");
    }
    Map<String, String> job = new TreeMap<>();
    for (int left = count(in, 1); left > 0; left--) {
      job.put(readText(in), readText(in));
    }
    Map<String, double[]> arrays = new TreeMap<>();
    for (int left = count(in, 1); left > 0; left--) {
      String name = readText(in);
      double[] array = new double[count(in, Double.BYTES)];
      in.asDoubleBuffer().get(array);
      in.position(in.position() + Double.BYTES * array.length);
      arrays.put(name, array);
    }
    return new Checkpoint(format, job, new SavedState(arrays));
  }

  private static int count(ByteBuffer in, int bytesEach) throws IOException {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / bytesEach) {
      throw new IOException("a length in it is impossible");
    }
    return count;
  }

  private static String readText(ByteBuffer in) throws IOException {
    byte[] bytes = new byte[count(in, 1)];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}
