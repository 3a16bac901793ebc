package dev.strobe.persistence.api;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.Submission;
import dev.strobe.persistence.access.HttpProblem;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * Reads scenarios for the API, only so many at once. Reading one takes up to a few hundred times
 * its size in memory, so requests that all read at once would exhaust the heap.
 */
@Singleton
final class ScenarioParser {
  private static final int LARGE_UPLOADS = 4;
  private static final int SMALL_READINGS = 4;

  private final Semaphore uploads = new Semaphore(LARGE_UPLOADS);
  private final Semaphore large = new Semaphore(1, true);
  private final Semaphore small = new Semaphore(SMALL_READINGS, true);

  /** Reads a request's body, and gives its bytes and its scenario to {@code use}. */
  <T> T read(InputStream body, BiFunction<byte[], Scenario, T> use) throws IOException {
    byte[] head = body.readNBytes(ScenarioLimits.SCENARIO_BYTES + 1);
    if (head.length <= ScenarioLimits.SCENARIO_BYTES) {
      return inTurn(head.length, () -> use.apply(head, Scenario.parse(head)));
    }
    if (!uploads.tryAcquire()) {
      throw HttpProblem.busy("Several large scenarios are being read.");
    }
    try {
      byte[] text =
          new SequenceInputStream(new ByteArrayInputStream(head), body)
              .readNBytes(Submission.LARGEST + 1);
      if (text.length > Submission.LARGEST) {
        throw HttpProblem.of(413, Submission.TOO_LARGE).toException();
      }
      return inTurn(text.length, () -> use.apply(text, Scenario.parse(text)));
    } finally {
      uploads.release();
    }
  }

  Scenario read(PackedScenario stored) {
    String json = stored.json();
    return inTurn(json.length(), () -> Scenario.stored(json));
  }

  private <T> T inTurn(int size, Supplier<T> reading) {
    Semaphore turn = size > ScenarioLimits.SCENARIO_BYTES ? large : small;
    turn.acquireUninterruptibly();
    try {
      return reading.get();
    } finally {
      turn.release();
    }
  }
}
