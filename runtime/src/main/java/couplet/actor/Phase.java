package couplet.actor;

import couplet.proto.v1.Failure;
import couplet.proto.v1.ToSupervisor;

/** A state of the supervisor: what it waits for, and what it does then. */
@FunctionalInterface
interface Phase {
  /** The recorder has been told to close. */
  Phase ENDED =
      new Phase() {
        @Override
        public Phase on(ToSupervisor reply) {
          return this;
        }
      };

  /** Takes a reply to the last request, or the recorder's receipt, and gives the next state. */
  Phase on(ToSupervisor reply);

  /** Takes a failure outside a trial. By default it ends the run at once. */
  default Phase onFailure(Failure failure, Crew crew) {
    return crew.fail(failure);
  }
}
