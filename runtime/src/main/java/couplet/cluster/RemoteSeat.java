package couplet.cluster;

import com.google.protobuf.UnsafeByteOperations;
import couplet.actor.Daemons;
import couplet.actor.Failures;
import couplet.actor.HelpingExecutor;
import couplet.actor.Hosting;
import couplet.actor.Replies;
import couplet.participant.InputException;
import couplet.proto.v1.Assignment;
import couplet.proto.v1.FileContent;
import couplet.proto.v1.FromNode;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToNode;
import couplet.proto.v1.ToParticipant;
import couplet.scenario.ResolvedInput;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** The launcher's end of one participant's stream. */
final class RemoteSeat implements Hosting.Seat {
  private final String participant;
  private final Stamp epoch;
  private final Member member;
  private final DataStream stream;
  private final ResolvedInput input;
  private final Replies replies;
  private final BlockingQueue<FromNode> verdict = new LinkedBlockingQueue<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  RemoteSeat(
      String participant,
      int epoch,
      Member member,
      DataStream stream,
      ResolvedInput input,
      Replies replies) {
    this.participant = participant;
    this.epoch = Stamp.newBuilder().setEpoch(epoch).build();
    this.member = member;
    this.stream = stream;
    this.input = input;
    this.replies = replies;
  }

  /**
   * Has the node read the scenario and start the participant's actor.
   *
   * @return false if the node was lost meanwhile
   * @throws InputException if the node cannot read the scenario
   */
  boolean open() throws InterruptedException {
    member.whenLost(
        reason -> {
          stream.close();
          verdict.add(FromNode.getDefaultInstance());
        });
    Daemons.start("from-" + participant, this::read);
    Assignment.Builder assignment =
        Assignment.newBuilder()
            .setParticipant(participant)
            .setFileName(input.source().fileName())
            .addAllOverrides(input.overrides());
    input.source().text().ifPresent(assignment::setText);
    write(ToNode.newBuilder().setAssignment(assignment));
    FromNode answer = FromNode.getDefaultInstance();
    try {
      answer = verdict.take();
    } finally {
      if (!answer.hasReady()) {
        close();
      }
    }
    if (answer.hasRefusal()) {
      throw new InputException(
          "On node \"" + member.name() + "\": " + answer.getRefusal().getMessage());
    }
    member.whenLost(this::report);
    return answer.hasReady();
  }

  private void report(String reason) {
    if (closed.compareAndSet(false, true)) {
      replies.toSupervisor(
          Failures.report(
              epoch,
              Failures.lost(
                  participant, "is lost: its node \"" + member.name() + "\" " + reason + ".")));
    }
  }

  private void read() {
    try {
      while (!closed.get()) {
        deliver(stream.read(FromNode.parser()));
      }
    } catch (IOException broken) {
      broken();
    } catch (RuntimeException | OutOfMemoryError thrown) {
      replies.toSupervisor(Failures.report(epoch, Failures.of("The launcher", thrown)));
    }
  }

  private void deliver(FromNode message) {
    switch (message.getBodyCase()) {
      case TO_SUPERVISOR -> replies.toSupervisor(message.getToSupervisor());
      case TO_INTERFACE -> replies.toInterface(message.getToInterface());
      // The Newton actor only hands a reply on, which takes less time than waking it.
      case TO_NEWTON -> HelpingExecutor.sendAndHelp(() -> replies.toNewton(message.getToNewton()));
      case FILE -> write(ToNode.newBuilder().setFile(content(message.getFile())));
      case READY, REFUSAL -> verdict.add(message);
      case TICKET, BODY_NOT_SET -> member.lose("has broken the protocol");
    }
  }

  private FileContent.Builder content(String path) {
    try {
      return FileContent.newBuilder().setContent(UnsafeByteOperations.unsafeWrap(input.lend(path)));
    } catch (NoSuchFileException | FileNotFoundException missing) {
      return FileContent.newBuilder().setMissing(true);
    } catch (AccessDeniedException denied) {
      return FileContent.newBuilder().setFailure("permission denied");
    } catch (IOException | InvalidPathException failure) {
      return FileContent.newBuilder().setFailure(String.valueOf(failure.getMessage()));
    }
  }

  @Override
  public void send(ToParticipant request) {
    write(ToNode.newBuilder().setRequest(request));
  }

  private void write(ToNode.Builder message) {
    try {
      stream.write(message.build());
    } catch (IOException broken) {
      broken();
    }
  }

  private void broken() {
    if (!closed.get()) {
      member.lose("has died or broken the connection");
    }
  }

  @Override
  public void close() {
    closed.set(true);
    stream.close();
  }
}
