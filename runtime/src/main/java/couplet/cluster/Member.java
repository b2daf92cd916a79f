package couplet.cluster;

import akka.actor.typed.ActorRef;
import couplet.proto.v1.Control;
import couplet.proto.v1.Hello;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** One incarnation of a node, as the launcher knows it. */
final class Member {
  private final Hello hello;
  private final ActorRef<Control> actor;
  private final CompletableFuture<String> loss = new CompletableFuture<>();

  Member(Hello hello, ActorRef<Control> actor) {
    this.hello = hello;
    this.actor = actor;
  }

  String name() {
    return hello.getName();
  }

  long uid() {
    return hello.getUid();
  }

  boolean allowsExternal() {
    return hello.getAllowsExternal();
  }

  ActorRef<Control> actor() {
    return actor;
  }

  /** Gives it up for good. The reason follows its name in a sentence, and the first one counts. */
  void lose(String reason) {
    loss.complete(reason);
  }

  boolean lost() {
    return loss.isDone();
  }

  /** Runs an action with the reason when it is given up, or at once if it has been. */
  @SuppressWarnings(
      "FutureReturnValueIgnored") // The actions only close a socket or send a message.
  void whenLost(Consumer<String> action) {
    loss.thenAccept(action);
  }
}
