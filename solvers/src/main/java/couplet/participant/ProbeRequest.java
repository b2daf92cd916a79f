package couplet.participant;

import java.util.List;

/**
 * A value that the scenario asks a participant to report after every step.
 *
 * @param name the probe's name
 * @param field what to report, such as {@code displacement} or {@code force}
 * @param at the undeformed position to report it at; empty if none was given
 * @param on the boundaries to sum it over; empty if none were given
 * @param origin the file and line of the probe, for error messages
 */
public record ProbeRequest(String name, String field, double[] at, List<String> on, String origin) {
  /** An error that points at the probe. */
  public InputException error(String message) {
    return new InputException(origin + ": probe \"" + name + "\" " + message);
  }
}
