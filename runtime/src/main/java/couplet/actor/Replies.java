package couplet.actor;

import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToSupervisor;

/** Where one participant's answers go, in this JVM or by way of another. Any thread may call. */
public interface Replies {
  /** Also takes the failure that says that the participant, or its node, is lost. */
  void toSupervisor(ToSupervisor message);

  /** Takes outputs. */
  void toInterface(ToInterface message);

  /** Takes a reply in a monolithic run. */
  void toNewton(ToNewton message);
}
