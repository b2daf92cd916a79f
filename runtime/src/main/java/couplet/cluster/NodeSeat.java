package couplet.cluster;

import couplet.actor.Daemons;
import couplet.actor.LoneParticipant;
import couplet.actor.Replies;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.participant.ParticipantType;
import couplet.proto.v1.Assignment;
import couplet.proto.v1.FileContent;
import couplet.proto.v1.FromNode;
import couplet.proto.v1.Refusal;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToNode;
import couplet.proto.v1.ToSupervisor;
import couplet.scenario.Scenario;
import couplet.scenario.ScenarioSource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** The node's end of one participant's stream. The participant lives as long as the stream does. */
final class NodeSeat implements Replies, InputFiles {
  private final DataStream stream;
  private final BlockingQueue<FileContent> files = new LinkedBlockingQueue<>();
  private final Semaphore turn = new Semaphore(1);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  /** Whether other threads read the stream by now. */
  private volatile boolean reading;

  NodeSeat(DataStream stream) {
    this.stream = stream;
  }

  /** Serves the launcher on this thread, until the stream ends. */
  void serve(String ticket, List<ParticipantType> types, int threads, Consumer<String> log)
      throws IOException {
    stream.write(FromNode.newBuilder().setTicket(ticket).build());
    Assignment assignment = stream.read(ToNode.parser()).getAssignment();
    Scenario scenario;
    try {
      scenario =
          Scenario.read(
              new ScenarioSource(
                  assignment.getFileName(),
                  this,
                  assignment.hasText() ? Optional.of(assignment.getText()) : Optional.empty()),
              assignment.getOverridesList(),
              types);
    } catch (InputException mistake) {
      log.accept(String.valueOf(mistake.getMessage()));
      send(
          FromNode.newBuilder()
              .setRefusal(Refusal.newBuilder().setMessage(String.valueOf(mistake.getMessage()))));
      // The launcher hangs up first, so that it does not take this node for dead.
      stream.read(ToNode.parser());
      return;
    }
    try (LoneParticipant participant =
        new LoneParticipant(assignment.getParticipant(), scenario, threads, this)) {
      log.accept("Hosting participant \"" + assignment.getParticipant() + "\".");
      reading = true;
      send(FromNode.newBuilder().setReady(true));
      Daemons.start("request", () -> takeTurns(participant));
      Daemons.start("request", () -> takeTurns(participant));
      ended.join();
    }
  }

  /**
   * The thread that reads a request serves it too, which spares a wake-up. Meanwhile the other one
   * reads on, so that files and the stream's end get through.
   */
  private void takeTurns(LoneParticipant participant) {
    try {
      while (!ended.isDone()) {
        turn.acquireUninterruptibly();
        ToNode message = stream.read(ToNode.parser());
        if (message.hasFile()) {
          files.add(message.getFile());
          turn.release();
        } else {
          participant.serve(message.getRequest(), turn::release);
        }
      }
    } catch (IOException hungUp) {
      ended.complete(true);
    } catch (RuntimeException | OutOfMemoryError thrown) {
      ended.completeExceptionally(thrown);
    } finally {
      turn.release();
    }
  }

  @Override
  public synchronized byte[] read(String path) throws IOException {
    stream.write(FromNode.newBuilder().setFile(path).build());
    FileContent file;
    try {
      file = reading ? files.take() : stream.read(ToNode.parser()).getFile();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run has ended");
    }
    if (file.hasMissing()) {
      throw new NoSuchFileException(path);
    }
    if (!file.hasContent()) {
      throw new IOException(file.getFailure());
    }
    return file.getContent().toByteArray();
  }

  @Override
  public void toSupervisor(ToSupervisor message) {
    send(FromNode.newBuilder().setToSupervisor(message));
  }

  @Override
  public void toInterface(ToInterface message) {
    send(FromNode.newBuilder().setToInterface(message));
  }

  @Override
  public void toNewton(ToNewton message) {
    send(FromNode.newBuilder().setToNewton(message));
  }

  private void send(FromNode.Builder message) {
    try {
      stream.write(message.build());
    } catch (IOException broken) {
      stream.close();
    }
  }
}
