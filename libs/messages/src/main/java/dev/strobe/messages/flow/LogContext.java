package dev.strobe.messages.flow;

import org.jboss.logging.MDC;

/** Puts a scenario's id on this thread's log lines until it is closed. */
public final class LogContext implements AutoCloseable {
  private static final String KEY = "scenario";

  public LogContext(String scenario) {
    MDC.put(KEY, scenario);
  }

  @Override
  public void close() {
    MDC.remove(KEY);
  }
}
