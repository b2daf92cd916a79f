package couplet.participant;

/**
 * Something that puts a run's results in doubt, though the run can go on.
 *
 * @param id the kind of doubt and whom it concerns, such as {@code participants.wall:locking}. A
 *     run gives each one once.
 * @param problem what is wrong, in whole sentences
 * @param remedy what the user can change
 */
public record Warning(String id, String problem, String remedy) {
  /** As a terminal shows it. */
  @Override
  public String toString() {
    return "Warning: " + problem + "\n  Remedy: " + remedy;
  }
}
