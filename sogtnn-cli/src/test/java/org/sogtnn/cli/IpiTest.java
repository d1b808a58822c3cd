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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The i-PI client against a server of this test's own, which breaks off or misbehaves. */
class IpiTest {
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
  private Call serve(ByteBuffer bytes) throws Exception {
    Path socket = folder.resolve("s");
    try (var server =
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
            .bind(UnixDomainSocketAddress.of(socket))) {
      var client =
          CompletableFuture.supplyAsync(
              () -> Call.inProcess("ipi H --rank 2" + Call.PLAIN_LOOPS, "--unix", socket));
      try (SocketChannel connection = server.accept()) {
        connection.write(bytes.flip());
        connection.shutdownOutput();
        return client.get(1, TimeUnit.MINUTES);
      }
    }
  }

  static Stream<Arguments> endings() {
    return Stream.of(
        Arguments.of(
            message("INIT").putInt(0).putInt(1).put((byte) 0).put(message("EXIT").flip()), 0, ""),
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
    Call call = serve(bytes);
    assertEquals(status, call.status(), call.err());
    assertTrue(call.err().contains(cause) && call.err().lines().count() <= 1, call.err());
  }

  @Test
  void aMissingServerIsNamed() {
    Call call = Call.inProcess("ipi H --wait 0 --unix", folder.resolve("none"));
    assertTrue(call.status() == 1 && call.err().contains("Cannot connect"), call.toString());
  }
}
