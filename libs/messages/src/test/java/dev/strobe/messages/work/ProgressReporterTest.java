package dev.strobe.messages.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.messages.event.ProgressEvent;
import dev.strobe.messages.flow.Publisher;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressReporterTest {
  private static final String ID = "0123456789abcdef0123";

  private final ProgressReporter reporter = new ProgressReporter(3);

  private ProgressEvent only() {
    List<Publisher.Addressed> events = reporter.drain();
    assertThat(events).hasSize(1);
    return (ProgressEvent) events.get(0).event();
  }

  @Test
  void theSlicesOfOneTickBecomeOneEventWithTheTotalSoFar() {
    reporter.add(ID, 1);
    reporter.add(ID, 2);
    ProgressEvent first = only();
    assertThat(reporter.drain()).isEmpty();
    reporter.add(ID, 0.5);
    ProgressEvent second = only();

    assertThat(List.of(first.advanced(), second.advanced())).containsExactly(3.0, 3.5);
    assertThat(second.threads()).isEqualTo(3);
    assertThat(second.counter()).isEqualTo(first.counter());
    assertThat(second.position()).isNotEqualTo(first.position());
  }
}
