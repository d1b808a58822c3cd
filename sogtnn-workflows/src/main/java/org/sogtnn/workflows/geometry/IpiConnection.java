package org.sogtnn.workflows.geometry;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sogtnn.workflows.internal.Text;

/**
 * A socket to an i-PI server. A message is a header of twelve characters, and then numbers in this
 * machine's byte order.
 */
final class IpiConnection implements Closeable {
  private static final int HEADER_BYTES = 12;

  /** While it waits, it looks this often whether the user has asked to stop. */
  private static final long POLL_MILLISECONDS = 100;

  private final SocketChannel channel;
  private final Selector selector;
  private final BooleanSupplier cancelled;

  private IpiConnection(SocketChannel channel, BooleanSupplier cancelled) throws IOException {
    this.channel = channel;
    this.cancelled = cancelled;
    selector = Selector.open();
    channel.configureBlocking(false);
    if (channel.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)) {
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }
  }

  /** Connects, and tries again for some seconds, since the server may still be starting. */
  static IpiConnection open(SocketAddress address, double seconds, BooleanSupplier cancelled)
      throws IOException {
    long start = System.nanoTime();
    while (true) {
      try {
        return new IpiConnection(SocketChannel.open(address), cancelled);
      } catch (IOException e) {
        if ((System.nanoTime() - start) * 1e-9 >= seconds || cancelled.getAsBoolean()) {
          throw new IOException(
              "Cannot connect to an i-PI server at "
                  + (address instanceof InetSocketAddress tcp
                      ? tcp.getHostString() + ":" + tcp.getPort()
                      : address)
                  + ": "
                  + e.getMessage()
                  + ". Start the server first, or raise --wait.",
              e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
      }
    }
  }

  /**
   * Returns the next header, or nothing if the server has closed the connection between two
   * messages.
   */
  Optional<String> header() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES);
    if (!fill(bytes) && bytes.position() > 0) {
      throw dropped("in the middle of a message", null);
    }
    return bytes.hasRemaining()
        ? Optional.empty()
        : Optional.of(new String(bytes.array(), StandardCharsets.US_ASCII).trim());
  }

  /** Returns the next bytes of a message. */
  ByteBuffer read(int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.nativeOrder());
    if (!fill(bytes)) {
      throw dropped("in the middle of a message", null);
    }
    return bytes.flip();
  }

  private boolean fill(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      await(SelectionKey.OP_READ);
      try {
        if (channel.read(bytes) < 0) {
          return false;
        }
      } catch (IOException e) {
        throw dropped("while a message was awaited", e);
      }
    }
    return true;
  }

  /** Returns a message that has its header, and room for this many more bytes. */
  static ByteBuffer message(String header, int bytes) {
    return ByteBuffer.allocate(HEADER_BYTES + bytes)
        .order(ByteOrder.nativeOrder())
        .put(Text.format("%-12s", header).getBytes(StandardCharsets.US_ASCII));
  }

  void send(ByteBuffer message) throws IOException {
    message.flip();
    while (message.hasRemaining()) {
      await(SelectionKey.OP_WRITE);
      try {
        channel.write(message);
      } catch (IOException e) {
        throw dropped("before it had its answer", e);
      }
    }
  }

  private void await(int operation) throws IOException {
    channel.register(selector, operation);
    do {
      if (cancelled.getAsBoolean()) {
        throw new IOException("Stopped on request. The i-PI server gets no further forces.");
      }
    } while (selector.select(key -> {}, POLL_MILLISECONDS) == 0);
  }

  static IOException dropped(String when, @Nullable Throwable cause) {
    return new IOException(
        "The i-PI server dropped the connection " + when + ". Its own output may say why.", cause);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      selector.close();
    }
  }
}
