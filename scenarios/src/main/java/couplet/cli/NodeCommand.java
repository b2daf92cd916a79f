package couplet.cli;

import couplet.cluster.Endpoint;
import couplet.cluster.Joining;
import couplet.cluster.Node;
import couplet.cluster.Security;
import couplet.participant.InputException;
import couplet.spawn.Lifeline;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Hosts participants for a run in another process. */
@Command(
    name = "node",
    description = "Joins a run, and hosts the participants that it places here.")
final class NodeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The address in the run's --listen.")
  private String join = "";

  @Option(
      names = "--name",
      required = true,
      paramLabel = "NAME",
      description =
          "This node's name in participants.NAME.node. A name that no participant has makes it a spare.")
  private String name = "";

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description =
          "This node's own address. Default: a free port on the address that leads to the launcher.")
  private @Nullable String listen;

  @Mixin private SolverOptions solvers = new SolverOptions();

  @Mixin private JoinOptions options = new JoinOptions();

  @Option(names = Lifeline.FLAG, hidden = true)
  private boolean spawned;

  NodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Joining joining = joining();
    if (spawned) {
      Lifeline.holdOnTo(System.in, Thread.currentThread(), ExitCode.LOST.number());
    }
    try {
      Node.End end = Node.run(joining, terminal.out()::println);
      return (end == Node.End.FINISHED ? ExitCode.DONE : ExitCode.LOST).number();
    } catch (InterruptedException interrupt) {
      terminal.err().println("Node \"" + name + "\" was interrupted.");
      return ExitCode.INTERRUPTED.number();
    }
  }

  private Joining joining() {
    if (name.isBlank()) {
      throw new InputException(
          "--name must not be empty. Give the name that participants.NAME.node uses.");
    }
    int threads = solvers.threads();
    Security security = options.security();
    Endpoint launcher = JoinOptions.address("--join", join, security);
    if (launcher.port() == 0) {
      throw new InputException(
          "--join: the port cannot be 0. Give the one on which the launcher says that it listens.");
    }
    Optional<Endpoint> own =
        Optional.ofNullable(listen).map(text -> JoinOptions.address("--listen", text, security));
    if (own.equals(Optional.of(launcher))) {
      throw new InputException(
          "--listen is this node's own address, so it must differ from --join, but both are "
              + launcher
              + ".");
    }
    return new Joining(
        launcher, name, own, security, options.timeout(), solvers.allowExternal(), threads);
  }
}
