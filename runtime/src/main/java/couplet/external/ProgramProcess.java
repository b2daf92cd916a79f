package couplet.external;

import couplet.participant.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** A program's process, from its start to the end of its last descendant. */
final class ProgramProcess {
  private static final long END_MILLISECONDS = 5000;

  private final Guard guard;
  private final Process process;
  private final OutputTail output;
  private final Workspace workspace;
  private volatile boolean keepsWorkspace;

  ProgramProcess(String name, Settings settings, Workspace workspace, Guard guard)
      throws IOException {
    this.guard = guard;
    this.workspace = workspace;
    ProcessBuilder builder =
        new ProcessBuilder(Guard.inOwnGroup(command(name, settings, workspace)))
            .directory(workspace.work().toFile())
            .redirectErrorStream(true);
    workspace.announce(builder.environment());
    process = builder.start();
    try {
      guard.watch(process);
      process.getOutputStream().close();
    } catch (IOException failure) {
      process.destroyForcibly();
      throw failure;
    }
    output = new OutputTail(name, process.getInputStream(), settings.get(ExternalType.SHOW_OUTPUT));
    // At once, before the system can give its number to another process.
    onExit(
        () -> {
          if (!keepsWorkspace) {
            guard.release();
          }
        });
  }

  private static List<String> command(String name, Settings settings, Workspace workspace) {
    List<String> words = new ArrayList<>(settings.get(ExternalType.COMMAND));
    if (words.isEmpty()) {
      throw settings.error(
          ExternalType.COMMAND,
          "participant \""
              + name
              + "\" has an empty command. Name a program, as in [python3, \"wall.py\"].");
    }
    Path program =
        Guard.executable(words.get(0), workspace.work())
            .orElseThrow(
                () ->
                    settings.error(
                        ExternalType.COMMAND,
                        "participant \""
                            + name
                            + "\" cannot start \""
                            + words.get(0)
                            + "\": there is no such executable file. Give a name on the PATH, an absolute path, or \"./NAME\" for one of its \"files\". Each argument is a word of its own."));
    words.set(0, program.toString());
    return words;
  }

  void onExit(Runnable action) {
    process.onExit().thenRun(action);
  }

  /** Its exit code, if it ends by itself within so many milliseconds. */
  OptionalInt awaitExit(long milliseconds) {
    return await(process, milliseconds) ? OptionalInt.of(process.exitValue()) : OptionalInt.empty();
  }

  /** Those that it has now. Once it has ended, they can no longer be found. */
  List<ProcessHandle> descendants() {
    return process.isAlive() ? process.descendants().toList() : List.of();
  }

  /** Keeps its workspace beyond its exit, until {@link #end}. */
  void keepWorkspace() {
    keepsWorkspace = true;
  }

  Workspace workspace() {
    return workspace;
  }

  /** Kills it and its descendants. */
  void kill() {
    List<ProcessHandle> descendants = descendants();
    // Through the handle, which leaves its output open to be read to the end.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Kills it and its descendants, and removes its workspace. */
  void end() {
    kill();
    boolean interrupted = Thread.interrupted();
    await(process, END_MILLISECONDS);
    await(guard.release(), END_MILLISECONDS);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Its last lines, once it has ended. */
  String lastOutput() {
    return output.quote();
  }

  static boolean await(Process process, long milliseconds) {
    try {
      return process.waitFor(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return !process.isAlive();
    }
  }
}
