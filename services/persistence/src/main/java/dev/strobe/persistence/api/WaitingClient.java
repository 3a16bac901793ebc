package dev.strobe.persistence.api;

import io.vertx.ext.web.RoutingContext;

/** Interrupts the thread that makes this if its request's client leaves before it is closed. */
final class WaitingClient implements AutoCloseable {
  private final Thread thread = Thread.currentThread();
  private boolean closed;

  WaitingClient(RoutingContext request) {
    request.addEndHandler(ended -> leave());
    if (request.response().closed()) {
      leave();
    }
  }

  private synchronized void leave() {
    if (!closed) {
      thread.interrupt();
    }
  }

  /** No interrupt that was meant for this request outlasts it. */
  @Override
  public synchronized void close() {
    closed = true;
    Thread.interrupted();
  }
}
