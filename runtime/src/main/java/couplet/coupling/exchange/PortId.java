package couplet.coupling.exchange;

import couplet.participant.Port;

/**
 * A port among those of one direction, of all participants.
 *
 * @param participant its owner
 * @param port its {@link Port#name}
 */
public record PortId(String participant, String port) implements Comparable<PortId> {
  @Override
  public int compareTo(PortId other) {
    int order = participant.compareTo(other.participant);
    return order != 0 ? order : port.compareTo(other.port);
  }

  @Override
  public String toString() {
    return "port \"" + port + "\" of participant \"" + participant + "\"";
  }
}
