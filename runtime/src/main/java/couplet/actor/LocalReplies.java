package couplet.actor;

import akka.actor.typed.ActorRef;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToSupervisor;

/** Passes a participant's answers to the actors of this JVM. */
record LocalReplies(
    ActorRef<ToSupervisor> supervisor,
    ActorRef<ToInterface> interfaceActor,
    ActorRef<ToNewton> newton)
    implements Replies {
  @Override
  public void toSupervisor(ToSupervisor message) {
    supervisor.tell(message);
  }

  @Override
  public void toInterface(ToInterface message) {
    interfaceActor.tell(message);
  }

  @Override
  public void toNewton(ToNewton message) {
    newton.tell(message);
  }
}
