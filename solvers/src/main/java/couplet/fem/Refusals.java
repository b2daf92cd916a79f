package couplet.fem;

import couplet.participant.InputException;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.ProbeRequest;
import couplet.participant.Setup;
import couplet.text.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** What any participant says to a request that it cannot meet. */
public final class Refusals {
  private Refusals() {}

  /** Refuses a steady run. */
  public static void requireTime(Setup setup) {
    if (setup.steady()) {
      throw setup
          .settings()
          .error(
              "participant \""
                  + setup.name()
                  + "\" has no steady state. Give time.step and time.end in place of time.steady.");
    }
  }

  /** Refuses a port whose field is not among the known ones of its direction. */
  public static void requireKnown(
      String participant, PortRequest request, List<String> inputs, List<String> outputs) {
    boolean input = request.direction() == Port.Direction.INPUT;
    List<String> known = input ? inputs : outputs;
    if (!known.contains(request.field())) {
      throw request.error(
          String.format(
              Locale.ROOT,
              "participant \"%s\" has no %s \"%s\". %sIt has: %s.",
              participant,
              input ? "input" : "output",
              request.field(),
              Spelling.hint(request.field(), known),
              String.join(", ", known)));
    }
  }

  /** Refuses a port that names a boundary. */
  public static void requireWhole(String participant, PortRequest request) {
    if (!request.on().isEmpty()) {
      throw request.error(
          String.format(
              Locale.ROOT,
              "the %s of participant \"%s\" covers all of it, and has no boundary \"%s\". Remove the key \"boundary\".",
              request.field(),
              participant,
              request.on().get(0)));
    }
  }

  /** Refuses a probe that names a place. */
  public static void requireWhole(ProbeRequest request) {
    if (request.at().length > 0 || !request.on().isEmpty()) {
      throw request.error(
          "reads the " + request.field() + " of its whole participant. Remove \"at\" and \"on\".");
    }
  }

  /** The error for a probe of a field that its participant does not have. */
  public static InputException noSuchField(ProbeRequest request, Collection<String> known) {
    return request.error(
        String.format(
            Locale.ROOT,
            "asks for \"%s\", which its participant does not have. %sIts fields are: %s.",
            request.field(),
            Spelling.hint(request.field(), known),
            String.join(", ", known.stream().sorted().toList())));
  }
}
