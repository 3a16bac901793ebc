package dev.strobe.persistence.flow;

import dev.strobe.messages.flow.Patience;
import dev.strobe.persistence.store.Retention;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** The work that persistence does unasked. */
@Default
@Liveness
@Singleton
public final class Chores implements HealthCheck {
  private final Chore coordination;
  private final Chore cleaning;

  Chores(Coordinator coordinator, Retention retention, Patience patience) {
    coordination = new Chore("coordinator", Duration.ofSeconds(1), patience, coordinator::round);
    cleaning =
        new Chore(
            "retention",
            Duration.ofMinutes(1),
            patience,
            () -> {
              boolean more = true;
              while (more && !patience.isStopping()) {
                more = retention.sweep();
              }
            });
  }

  void start(@Observes StartupEvent event) {
    coordination.start();
    cleaning.start();
  }

  /** Says that a scenario has changed, so that its next step need not wait. */
  public void changed() {
    coordination.wake();
  }

  /** Says that a scenario was deleted. */
  public void deleted() {
    coordination.wake();
    cleaning.wake();
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("chores")
        .status(coordination.alive() && cleaning.alive())
        .build();
  }
}
