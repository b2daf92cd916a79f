package couplet.participant;

import couplet.linalg.Workers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;

/**
 * All that a participant is built from.
 *
 * @param name its name in the scenario
 * @param declarations what the scenario says of every participant, by name
 * @param ports the ports that it must offer, without repeats
 * @param steady whether the run has no time
 * @param monolithic whether one Newton iteration solves all participants, so that {@link
 *     Participant#solve} is never called
 * @param workers the threads that it may use
 */
public record Setup(
    String name,
    SortedMap<String, Declaration> declarations,
    List<PortRequest> ports,
    boolean steady,
    boolean monolithic,
    Workers workers) {

  /**
   * What the scenario says of one participant.
   *
   * @param settings its own keys
   * @param mesh its own {@code mesh} block, or else the scenario's
   */
  public record Declaration(Settings settings, Optional<Settings> mesh) {}

  /** What the scenario says of this participant. */
  public Declaration declaration() {
    return Objects.requireNonNull(declarations.get(name));
  }

  /** This participant's own keys. */
  public Settings settings() {
    return declaration().settings();
  }
}
