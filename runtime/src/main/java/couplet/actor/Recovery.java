package couplet.actor;

import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Failure;
import java.util.Optional;

/**
 * The checkpoint to which a run goes back after a loss, and how often it has done so. The count
 * starts again at each new checkpoint, so a long run survives any number of separate losses, while
 * a fault that always strikes soon ends it.
 */
final class Recovery {
  private final int maxAttempts;
  private Optional<Checkpoint> checkpoint;
  private int attempts;

  /** Starts with the checkpoint from which the run is resumed, if it is. */
  Recovery(int maxAttempts, Optional<Checkpoint> resumed) {
    this.maxAttempts = maxAttempts;
    checkpoint = resumed;
  }

  /** Whether there is any use in keeping a checkpoint. */
  boolean enabled() {
    return maxAttempts > 0;
  }

  /** Where a new crew takes up the run; empty for the beginning. */
  Optional<Checkpoint> checkpoint() {
    return checkpoint;
  }

  /** Keeps a new checkpoint in place of the last. */
  void reached(Checkpoint states) {
    attempts = 0;
    checkpoint = enabled() ? Optional.of(states) : Optional.empty();
  }

  /** Whether a failure is the loss of a participant, which a new one may make good. */
  static boolean isLoss(Failure failure) {
    return failure.getKind() == Failure.Kind.KIND_LOST && !failure.getParticipant().isEmpty();
  }

  /** Counts an attempt and gives the notice for the user, unless there are none left. */
  Optional<String> attempt(Failure loss) {
    if (attempts >= maxAttempts) {
      return Optional.empty();
    }
    attempts++;
    return Optional.of(
        describe(loss)
            + "\nGoing back to "
            + place()
            + ": attempt "
            + attempts
            + " of "
            + maxAttempts
            + ".");
  }

  /** The failure that ends the run when no attempt is left. */
  Failure giveUp(Failure loss) {
    String tried =
        "\nThe run has gone back "
            + (attempts == 1 ? "once" : attempts + " times")
            + " to "
            + place()
            + " without reaching another checkpoint, which is all that recovery.max-attempts allows.";
    return loss.toBuilder().setMessage(describe(loss) + (enabled() ? tried : "")).build();
  }

  /** The failure that ends the run when a new crew cannot take it up. */
  Failure impossible(Failure loss, Failure refusal) {
    return loss.toBuilder()
        .setMessage(
            describe(loss)
                + "\nThe run cannot go back to "
                + place()
                + ".\n"
                + refusal.getMessage())
        .build();
  }

  private String place() {
    return checkpoint.map(last -> "step " + last.getStep()).orElse("the start");
  }

  private static String describe(Failure loss) {
    String name = "\"" + loss.getParticipant() + "\"";
    return loss.getMessage().contains(name)
        ? loss.getMessage()
        : "Participant " + name + " is lost. " + loss.getMessage();
  }
}
