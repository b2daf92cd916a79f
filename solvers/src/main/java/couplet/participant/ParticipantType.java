package couplet.participant;

import java.util.List;
import java.util.Optional;

/**
 * What a scenario's {@code type} key names. The runtime finds these through {@link
 * java.util.ServiceLoader}.
 */
public interface ParticipantType {
  /** The value of {@code type}. */
  String name();

  /**
   * The keys of such a participant, apart from those that every participant has, such as {@code
   * type}, {@code mesh} and {@code substeps}.
   */
  List<Key<?>> keys();

  /** The exchanges that these settings imply. */
  default List<Supply> supplies(Settings settings) {
    return List.of();
  }

  /**
   * Whether these settings make it a body of revolution, whose nodal forces and flows are those of
   * whole rings. It is empty if that is unknown or makes no difference. Two participants that give
   * different answers cannot be joined.
   */
  default Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.empty();
  }

  /**
   * Builds a participant in its initial state.
   *
   * @throws InputException if the settings or the requested ports make no sense
   */
  Participant create(Setup setup);

  /**
   * An exchange from a port on this whole participant to the port of the same name on another.
   *
   * @param field the name of both ports
   * @param receiver the other participant
   * @param origin the file and line of the setting that implies it
   */
  record Supply(String field, String receiver, String origin) {}
}
