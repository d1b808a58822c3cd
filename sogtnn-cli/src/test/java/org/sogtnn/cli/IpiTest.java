package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The i-PI client against a server of this test's own, which breaks off or misbehaves. */
class IpiTest {
  private final ByteBuffer answer = ByteBuffer.allocate(400).order(ByteOrder.nativeOrder());

  @TempDir Path folder;

  private static ByteBuffer message(String header) {
    return ByteBuffer.allocate(400)
        .order(ByteOrder.nativeOrder())
        .put((header + " ".repeat(12 - header.length())).getBytes(StandardCharsets.US_ASCII));
  }

  private static ByteBuffer positions(int atoms) {
    return message("POSDATA").put(new byte[18 * Double.BYTES]).putInt(atoms);
  }

  /** Sends some bytes and closes its sending side, and returns what the client made of that. */
  private Call serve(ByteBuffer bytes, Object... system) throws Exception {
    Path socket = folder.resolve("s");
    try (var server =
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
            .bind(UnixDomainSocketAddress.of(socket))) {
      var client =
          CompletableFuture.supplyAsync(
              () ->
                  Call.inProcess(
                      "ipi --rank 2" + Call.PLAIN_LOOPS,
                      Stream.concat(Stream.of("--unix", socket), Stream.of(system)).toArray()));
      try (SocketChannel connection = server.accept()) {
        connection.write(bytes.flip());
        connection.shutdownOutput();
        Call call = client.get(1, TimeUnit.MINUTES);
        if (call.status() == 0) {
          connection.read(answer);
        }
        return call;
      }
    }
  }

  static Stream<Arguments> endings() {
    return Stream.of(
        Arguments.of(
            message("INIT").putInt(0).putInt(1).put((byte) 0).put(message("EXIT").flip()), 0, ""),
        Arguments.of(
            message("INIT")
                .putInt(0)
                .putInt(12)
                .put("batch_size:4".getBytes(StandardCharsets.US_ASCII)),
            2,
            "batches of 4"),
        Arguments.of(ByteBuffer.allocate(0), 1, "dropped the connection before it had any forces"),
        Arguments.of(
            positions(1).putDouble(0), 1, "dropped the connection in the middle of a message"),
        Arguments.of(positions(1).put(new byte[3 * Double.BYTES]), 1, "dropped the connection"),
        Arguments.of(positions(2), 2, "sent 2 atoms, and the system has 1"),
        Arguments.of(message("GETFORCE"), 1, "before it sent positions"),
        Arguments.of(message("HELLO"), 1, "unknown message 'HELLO'"));
  }

  @ParameterizedTest
  @MethodSource("endings")
  @Timeout(90)
  void everyEndingHasItsStatusAndOneLine(ByteBuffer bytes, int status, String cause)
      throws Exception {
    Call call = serve(bytes, "H");
    assertEquals(status, call.status(), call.err());
    assertTrue(call.err().contains(cause) && call.err().lines().count() <= 1, call.err());
  }

  @Test
  @Timeout(90)
  void theClientAsksForInitAndMendsAWrappedMolecule() throws Exception {
    ByteBuffer bytes =
        message("STATUS")
            .put(message("INIT").putInt(0).putInt(0).flip())
            .put(message("POSDATA").flip());
    DoubleStream.of(20, 0, 0, 0, 20, 0, 0, 0, 20).forEach(bytes::putDouble);
    bytes.put(new byte[9 * Double.BYTES]).putInt(2);
    DoubleStream.of(0, 0, 9, 0, 0, -9).forEach(bytes::putDouble);
    bytes.put(message("GETFORCE").flip());
    Call call = serve(bytes, "H 0 0 0; H 0 0 2.2", "--charge", 1, "--units", "bohr");
    assertEquals(0, call.status(), call.err());
    assertEquals(
        "NEEDINIT    FORCEREADY  ", new String(answer.array(), 0, 24, StandardCharsets.US_ASCII));
    assertEquals(-0.6026, answer.getDouble(24), 0.04, "H₂⁺ at 2 bohr; at 18 it has -0.5");
  }

  @Test
  void aMissingServerIsNamed() {
    Call call = Call.inProcess("ipi H --wait 0 --unix", folder.resolve("none"));
    assertTrue(call.status() == 1 && call.err().contains("Cannot connect"), call.toString());
  }
}
