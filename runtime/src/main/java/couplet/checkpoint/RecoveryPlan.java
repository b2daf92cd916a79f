package couplet.checkpoint;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/**
 * What a run does when it loses a participant.
 *
 * @param maxAttempts how often it may go back to one and the same checkpoint
 */
public record RecoveryPlan(int maxAttempts) {
  private static final Key<Integer> MAX_ATTEMPTS =
      Key.count("max-attempts", 0)
          .orElse(3)
          .doc(
              "How often the run may go back to one checkpoint after losing a participant; 0 ends it at the first loss.");

  /** The {@code recovery} block. */
  public static final Key<Settings> KEY =
      Key.group("recovery", List.of(MAX_ATTEMPTS)).doc("What happens when a participant is lost.");

  /** Reads the {@code recovery} block. */
  public static RecoveryPlan read(Settings recovery) {
    return new RecoveryPlan(recovery.get(MAX_ATTEMPTS));
  }
}
