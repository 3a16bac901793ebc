package dev.strobe.persistence.api;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.handler.timeout.IdleStateHandler;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * The body of one answer on its way to a client. It knows how long that client has kept it waiting.
 */
final class Download extends OutputStream {
  private static final long MOVING = Long.MAX_VALUE;
  private static final long KEEPING_MILLIS = 100;

  /** An error code of HTTP/2. */
  private static final long INTERNAL_ERROR = 2;

  /** What the network layer is given at once, and so holds for a client that does not read. */
  private static final int PIECE_BYTES = 64 << 10;

  private final RoutingContext request;
  private final OutputStream out;
  private final Consumer<Download> onOverflow;
  private final byte[] piece = new byte[PIECE_BYTES];
  private int filled;
  private boolean begun;
  private volatile long waitingSince = MOVING;
  private volatile boolean broken;

  /** Calls {@code onOverflow} once, before anything is sent, if the body is more than one piece. */
  Download(RoutingContext request, OutputStream out, Consumer<Download> onOverflow) {
    this.request = request;
    this.out = out;
    this.onOverflow = onOverflow;
  }

  @Override
  public void write(int value) throws IOException {
    makeRoom();
    piece[filled++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      makeRoom();
      int more = Math.min(length - done, piece.length - filled);
      System.arraycopy(bytes, offset + done, piece, filled, more);
      filled += more;
      done += more;
    }
  }

  private void makeRoom() throws IOException {
    if (filled == piece.length) {
      if (!begun) {
        onOverflow.accept(this);
      }
      send();
    }
  }

  /** Sends what has been written. */
  void send() throws IOException {
    if (broken) {
      throw new IOException("The download was broken off");
    }
    begun = true;
    waitingSince = System.nanoTime();
    out.write(piece, 0, filled);
    // Vert.x hands each write to the event loop, and counts it towards a full connection only once
    // that has taken it. Without this wait a busy loop would let the whole body pile up.
    socket().executor().submit(() -> {}).awaitUninterruptibly();
    waitingSince = MOVING;
    filled = 0;
  }

  /**
   * Keeps the idle timeout from closing the connection while it is the server that takes the time,
   * until the answer is cancelled. Reading for a table's columns or a verdict sends nothing.
   */
  Future<?> keepOpen() {
    ChannelHandlerContext socket = socket();
    return socket
        .executor()
        .scheduleAtFixedRate(
            () -> {
              IdleStateHandler idle = socket.pipeline().get(IdleStateHandler.class);
              if (idle != null && waitingSince == MOVING) {
                idle.resetWriteTimeout();
              }
            },
            0,
            KEEPING_MILLIS,
            TimeUnit.MILLISECONDS);
  }

  /** Whether the client may have some of it, so that no other answer can be given. */
  boolean hasBegun() {
    return begun;
  }

  Duration waited() {
    long since = waitingSince;
    return since == MOVING ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - since);
  }

  /** Ends it so that no client or proxy can take it for whole. Any thread may call this. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing fails only if it is closed.
  void breakOff() {
    broken = true;
    if (request.request().version() == HttpVersion.HTTP_2) {
      request.response().reset(INTERNAL_ERROR);
      return;
    }
    // Vert.x's own close first waits until the client has read everything. It also ends in order,
    // which in HTTP/1.0 marks a whole body. Without lingering the client gets a reset.
    ChannelHandlerContext socket = socket();
    socket
        .executor()
        .execute(
            () -> {
              if (socket.channel().isOpen()) {
                socket.channel().config().setOption(ChannelOption.SO_LINGER, 0);
                socket.close();
              }
            });
  }

  private ChannelHandlerContext socket() {
    return ((ConnectionBase) request.request().connection()).channelHandlerContext();
  }
}
