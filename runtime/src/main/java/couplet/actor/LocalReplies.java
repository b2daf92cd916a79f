package couplet.actor;

import akka.actor.typed.ActorRef;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToSupervisor;

/** Passes a participant's answers to the actors of this JVM. */
record LocalReplies(
    ActorRef<ToSupervisor> toSupervisor,
    ActorRef<ToInterface> toInterface,
    ActorRef<ToNewton> toNewton)
    implements Replies {
  @Override
  public void supervisor(ToSupervisor message) {
    toSupervisor.tell(message);
  }

  @Override
  public void exchange(ToInterface message) {
    toInterface.tell(message);
  }

  @Override
  public void newton(ToNewton message) {
    toNewton.tell(message);
  }
}
