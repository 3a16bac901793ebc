package dev.strobe.persistence.flow;

import dev.strobe.engine.scenario.Fault;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.UnreadableException;
import dev.strobe.messages.flow.Publisher;
import dev.strobe.persistence.store.ScenarioStore;
import dev.strobe.persistence.store.Submissions;
import jakarta.inject.Singleton;
import java.util.List;

/** Tells {@code strobe.status} whether a planned scenario is accepted, and starts it if it is. */
@Singleton
final class Acceptance {
  private final Submissions submissions;
  private final ScenarioStore scenarios;
  private final Publisher publisher;

  Acceptance(Submissions submissions, ScenarioStore scenarios, Publisher publisher) {
    this.submissions = submissions;
    this.scenarios = scenarios;
    this.publisher = publisher;
  }

  /**
   * A scenario that comes again is accepted again, and then its end is told again if it has one.
   */
  void answer(StatusEvent planned) {
    if (planned.state() != StatusEvent.State.ACCEPTED) {
      throw new UnreadableException("it is no plan");
    }
    String id = planned.scenario();
    submissions.submit(planned);
    if (scenarios.find(id).isEmpty()) {
      var taken = new Fault("key", 0, Submissions.KEY_TAKEN);
      publisher.publish(StatusEvent.rejected(id, planned.key(), List.of(taken)));
      return;
    }
    publisher.publish(planned);
    submissions.start(planned);
    // Looked up only now, so that no acceptance is the last word on a scenario that has ended.
    scenarios.ending(id).ifPresent(publisher::publish);
  }
}
