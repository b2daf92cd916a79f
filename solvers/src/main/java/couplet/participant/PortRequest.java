package couplet.participant;

import java.util.List;

/**
 * A port that the scenario's exchanges ask of a participant.
 *
 * @param direction whether the participant reads or writes it
 * @param field what it carries, such as {@code displacement} or {@code force}
 * @param on the boundaries that it covers, sorted; none for the whole participant
 * @param origin the file and line of the exchange, for error messages
 */
public record PortRequest(Port.Direction direction, String field, List<String> on, String origin) {
  /** Sorts the boundaries, since their order means nothing. */
  public PortRequest {
    on = on.stream().distinct().sorted().toList();
  }

  /** The name of the port: {@code force@left+right}, or the bare field without boundaries. */
  public String name() {
    return on.isEmpty() ? field : field + "@" + String.join("+", on);
  }

  /** An error that points at the exchange. */
  public InputException error(String message) {
    return new InputException(origin + ": " + message);
  }
}
