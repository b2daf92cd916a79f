package couplet.actor;

import couplet.coupling.scheme.Move;
import couplet.participant.InputException;
import couplet.participant.NumericalException;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToSupervisor;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns what goes wrong into messages. */
public final class Failures {
  private static final int DEEPEST_CAUSE = 20;

  private static final List<String> LASTING =
      List.of("no unique solution", "equations are not finite");

  private Failures() {}

  static Failure of(Failure.Kind kind, String message) {
    return Failure.newBuilder().setKind(kind).setMessage(message).build();
  }

  /** The loss of a participant, with the rest of a sentence about it. */
  public static Failure lost(String name, String what) {
    return of(Failure.Kind.KIND_LOST, "Participant \"" + name + "\" " + what).toBuilder()
        .setParticipant(name)
        .build();
  }

  /** What a participant threw. */
  static Failure ofParticipant(String name, Throwable thrown) {
    String who = "Participant \"" + name + "\"";
    Failure.Builder failure = of(who, thrown).toBuilder().setParticipant(name);
    if (thrown instanceof NumericalException) {
      failure.setMessage(who + ": " + thrown.getMessage());
    }
    return failure.build();
  }

  /** What an actor threw. Expected failures speak for themselves; others name the actor. */
  public static Failure of(String who, Throwable thrown) {
    if (thrown instanceof InputException) {
      return of(Failure.Kind.KIND_INPUT, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof NumericalException) {
      return of(Failure.Kind.KIND_NUMERICAL, String.valueOf(thrown.getMessage()));
    }
    if (Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .anyMatch(OutOfMemoryError.class::isInstance)) {
      return of(
          Failure.Kind.KIND_OUT_OF_MEMORY,
          who + " ran out of memory. Give Java a larger heap, as in JAVA_OPTS=-Xmx8g.");
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return of(Failure.Kind.KIND_LOST, who + " failed: " + thrown).toBuilder()
        .setStackTrace(trace.toString())
        .build();
  }

  /**
   * What a failed trial means for its step. Equations that are singular or not finite stay so in a
   * smaller one.
   */
  static Move.Reject rejection(Failure failure) {
    return new Move.Reject(
        failure.getMessage(), LASTING.stream().anyMatch(failure.getMessage()::contains));
  }

  /** The message that ends a run, or an epoch. */
  public static ToSupervisor report(Stamp stamp, Failure failure) {
    return ToSupervisor.newBuilder().setStamp(stamp).setFailure(failure).build();
  }
}
