package couplet.checkpoint;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/**
 * When a run saves its state.
 *
 * @param every the steps between two checkpoints; zero for none between the start and the end
 * @param keep how many stay on disk
 */
public record CheckpointPlan(int every, int keep) {
  private static final Key<Integer> EVERY =
      Key.count("every", 0)
          .orElse(100)
          .doc("The steps between two checkpoints; 0 leaves only those at the start and the end.");
  private static final Key<Integer> KEEP =
      Key.count("keep", 1).orElse(3).doc("How many of the newest checkpoints stay on disk.");

  /** The {@code checkpoint} block. */
  public static final Key<Settings> KEY =
      Key.group("checkpoint", List.of(EVERY, KEEP))
          .doc("The states from which a run can be resumed.");

  /** Reads the {@code checkpoint} block. */
  public static CheckpointPlan read(Settings checkpoint) {
    return new CheckpointPlan(checkpoint.get(EVERY), checkpoint.get(KEEP));
  }

  /** Whether a regular checkpoint follows so many accepted steps. */
  public boolean due(int accepted) {
    return accepted == 0 || (every > 0 && accepted % every == 0);
  }
}
