package couplet.external;

import com.google.protobuf.InvalidProtocolBufferException;
import couplet.checkpoint.DurableFiles;
import couplet.participant.InputException;
import couplet.participant.NumericalException;
import couplet.participant.Settings;
import couplet.proto.v1.Failure;
import couplet.proto.v1.FromProgram;
import couplet.proto.v1.ToProgram;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A running program that answers requests, one at a time. Any thread may close it. */
final class Program {
  /** How long a program whose socket has broken may take to exit, so that its code is known. */
  private static final long GRACE_MILLISECONDS = 2000;

  /** How long the last answer of a program that has exited may still be read. */
  private static final long LAST_READ_MILLISECONDS = 500;

  /** The exit code of a process that a signal ended is this plus the signal's number. */
  private static final int SIGNALLED = 128;

  private final String name;
  private final Settings settings;
  private final ServerSocketChannel server;
  private final ProgramProcess process;
  private final ProgramExits exits;
  private volatile @Nullable SocketChannel channel;
  private volatile boolean idle;
  private volatile boolean worked;
  private volatile boolean connectedTwice;

  private Program(
      String name,
      Settings settings,
      ServerSocketChannel server,
      ProgramProcess process,
      ProgramExits exits) {
    this.exits = exits;
    this.name = name;
    this.settings = settings;
    this.server = server;
    this.process = process;
  }

  /**
   * Starts the program of a participant, and waits for its greeting.
   *
   * @throws InputException if it does not get that far
   */
  static Program start(String name, Settings settings, ProgramExits exits) {
    exits.supersede(name);
    ServerSocketChannel server = null;
    try {
      server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
      Program program = new Program(name, settings, server, launch(name, settings, server), exits);
      program.connect();
      return program;
    } catch (IOException failure) {
      close(server);
      throw new ProgramException(title(settings) + " cannot be started: " + failure);
    } catch (RuntimeException failure) {
      close(server);
      throw failure;
    }
  }

  private static ProgramProcess launch(String name, Settings settings, ServerSocketChannel server)
      throws IOException {
    Workspace workspace = Workspace.create();
    Guard guard = new Guard(workspace);
    try {
      workspace.fill(settings);
      server.bind(UnixDomainSocketAddress.of(workspace.socket()));
      return new ProgramProcess(name, settings, workspace, guard);
    } catch (IOException failure) {
      ProgramProcess.await(guard.release(), GRACE_MILLISECONDS);
      throw DurableFiles.naming(workspace.root(), failure);
    } catch (RuntimeException failure) {
      ProgramProcess.await(guard.release(), GRACE_MILLISECONDS);
      throw failure;
    }
  }

  private void connect() {
    // A descendant may hold the socket open, so its end is not the only sign of death.
    process.onExit(
        () ->
            CompletableFuture.delayedExecutor(LAST_READ_MILLISECONDS, TimeUnit.MILLISECONDS)
                .execute(this::disconnect));
    double seconds = settings.get(ExternalType.START_TIMEOUT);
    CompletableFuture<Boolean> inTime = new CompletableFuture<>();
    inTime
        .completeOnTimeout(false, (long) (seconds * 1000), TimeUnit.MILLISECONDS)
        .thenAccept(
            greeted -> {
              if (!greeted) {
                disconnect();
              }
            });
    String late =
        "did not connect and greet within "
            + seconds
            + " s. It must connect to the socket that COUPLET_SOCKET names, as couplet.run does. If it is only slow, raise start-timeout";
    int version;
    try {
      SocketChannel accepted = server.accept();
      channel = accepted;
      if (!server.isOpen()) {
        disconnect();
      }
      version = Framing.readGreeting(accepted);
      Framing.greet(accepted);
    } catch (ProtocolException garbage) {
      throw unfit(String.valueOf(garbage.getMessage()));
    } catch (IOException failure) {
      if (!inTime.getNow(true)) {
        throw unfit(late);
      }
      OptionalInt code = process.awaitExit(GRACE_MILLISECONDS);
      String fate = fate(code) + " before it greeted Couplet";
      throw code.isPresent() && code.getAsInt() <= SIGNALLED ? unfit(fate) : broken(fate);
    } finally {
      inTime.complete(true);
    }
    if (!inTime.join()) {
      throw unfit(late);
    }
    if (version != Framing.VERSION) {
      throw unfit(
          "speaks version "
              + Integer.toUnsignedString(version)
              + " of the protocol, but this Couplet speaks version "
              + Framing.VERSION
              + ". Use the client that came with this release");
    }
    idle = true;
    Thread watcher = new Thread(this::refuseOthers, "couplet-socket-" + name);
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Ranks that wait for requests of their own would hang the one that has them. */
  private void refuseOthers() {
    try {
      SocketChannel second = server.accept();
      connectedTwice = true;
      kill();
      second.close();
    } catch (IOException closed) {
      // The program has ended, with one connection.
    }
  }

  /** The answer to a request. A mistake that the program reports is laid to its options. */
  FromProgram ask(ToProgram.Builder request) {
    return ask(
        request,
        message ->
            settings.error(ExternalType.OPTIONS, "participant \"" + name + "\": " + message));
  }

  /**
   * The answer to a request.
   *
   * @param mistake words a mistake that the program finds in the scenario
   * @throws NumericalException if the program reports a failed trial
   * @throws ProgramException if it crashes, dies or writes something else than an answer
   */
  FromProgram ask(ToProgram.Builder request, Function<String, InputException> mistake) {
    return checked(exchange(request), request, mistake);
  }

  /** The reply to a request, even if that is a failure. */
  FromProgram exchange(ToProgram.Builder request) {
    SocketChannel socket = Objects.requireNonNull(channel);
    FromProgram reply;
    idle = false;
    try {
      Framing.write(request.build(), socket);
      reply = FromProgram.parseFrom(Framing.read(socket));
    } catch (ProtocolException garbage) {
      throw broken(garbage.getMessage() + during(request));
    } catch (InvalidProtocolBufferException garbage) {
      throw broken("wrote bytes that are no FromProgram message" + during(request));
    } catch (IOException failure) {
      if (connectedTwice) {
        throw unfit(
            "connected more than once, as when every rank of an MPI job calls couplet.run. Only one process may: have rank 0 call it, and pass the work on to the others");
      }
      throw broken(fate(process.awaitExit(GRACE_MILLISECONDS)) + during(request));
    }
    idle = true;
    if (request.hasCommit()) {
      worked = true;
    }
    return reply;
  }

  private FromProgram checked(
      FromProgram reply, ToProgram.Builder request, Function<String, InputException> mistake) {
    if (!reply.hasFailure()) {
      return reply;
    }
    Failure failure = reply.getFailure();
    throw switch (failure.getKind()) {
      case KIND_INPUT -> mistake.apply(failure.getMessage());
      case KIND_NUMERICAL -> new NumericalException(failure.getMessage());
      default -> broken("crashed" + during(request) + ": " + failure.getMessage());
    };
  }

  /** Ends a program that can no longer be trusted, and says why. */
  ProgramException broken(String what) {
    kill();
    return new ProgramException(title(settings) + " " + what + "." + process.lastOutput());
  }

  /** Ends a program that would fail in the same way if it were started again. */
  private InputException unfit(String what) {
    return settings.error(
        ExternalType.COMMAND, "participant \"" + name + "\": " + broken(what).getMessage());
  }

  private static String title(Settings settings) {
    return "its program " + settings.get(ExternalType.COMMAND);
  }

  private static String during(ToProgram.Builder request) {
    return " during the request \"" + request.getBodyCase().name().toLowerCase(Locale.ROOT) + "\"";
  }

  private static String fate(OptionalInt exit) {
    if (exit.isEmpty()) {
      return "lost its connection";
    }
    int code = exit.getAsInt();
    return "exited with code "
        + code
        + (code > SIGNALLED ? " (signal " + (code - SIGNALLED) + ")" : "");
  }

  /** Ends the program and its descendants. One that is not at work may first exit by itself. */
  void close() {
    List<ProcessHandle> descendants = process.descendants();
    if (idle) {
      idle = false;
      process.keepWorkspace();
      disconnect();
      exits.finish(name, process, settings.get(ExternalType.EXIT_TIMEOUT), worked);
    }
    kill();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  private void kill() {
    idle = false;
    process.end();
    disconnect();
  }

  private void disconnect() {
    close(server);
    close(channel);
  }

  private static void close(@Nullable Closeable socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
