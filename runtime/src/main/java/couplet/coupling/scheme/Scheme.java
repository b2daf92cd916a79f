package couplet.coupling.scheme;

import couplet.participant.Step;
import java.util.List;

/**
 * Solves one step, as a state machine that the supervisor drives. It knows neither actors nor the
 * steps before and after.
 */
public interface Scheme {
  /** Opens an attempt at a step, and forgets any earlier one. */
  Move begin(Step step);

  /** Goes on after the move that it last asked for. */
  Move next(List<PortChange> changes);

  /** Adds what the scheme knows to the failure of a participant's trial. */
  default Move.Reject explain(Move.Reject failure) {
    return failure;
  }

  /** The iterations of this attempt so far. */
  ResidualHistory history();
}
