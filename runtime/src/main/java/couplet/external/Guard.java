package couplet.external;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A small process that kills a program and removes its workspace once a pipe from this JVM closes.
 * The system closes that pipe even when the JVM is killed, and the program need not cooperate.
 *
 * <p>Where there is a {@code setsid}, the program has a process group of its own. The guard then
 * kills its descendants too, and Ctrl-C reaches only Couplet.
 */
final class Guard {
  private static final String SCRIPT =
      "trap '' HUP INT TERM; read -r target; read -r never; "
          + "[ -z \"$target\" ] || kill -s KILL -- \"$target\"; "
          + "rm -rf -- \"$1\" || { sleep 1; rm -rf -- \"$1\"; }";
  private static final Optional<Path> SETSID = executable("setsid", Path.of("/"));

  private final Process process;

  Guard(Workspace workspace) throws IOException {
    process =
        new ProcessBuilder(
                inOwnGroup(
                    List.of("/bin/sh", "-c", SCRIPT, "couplet-guard", workspace.root().toString())))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
  }

  /** The program that a command's first word names: on the PATH, or with a slash from a folder. */
  static Optional<Path> executable(String word, Path folder) {
    String places = word.contains("/") ? "" : Objects.requireNonNullElse(System.getenv("PATH"), "");
    try {
      return Stream.of(places.split(File.pathSeparator, -1))
          .map(place -> folder.resolve(place).resolve(word))
          .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
          .findFirst();
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  static List<String> inOwnGroup(List<String> command) {
    return Stream.concat(SETSID.map(Path::toString).stream(), command.stream()).toList();
  }

  /** Names the program, which was started {@link #inOwnGroup}. */
  void watch(Process program) throws IOException {
    String target = (SETSID.isPresent() ? "-" : "") + program.pid() + "\n";
    process.getOutputStream().write(target.getBytes(StandardCharsets.US_ASCII));
    process.getOutputStream().flush();
  }

  /** Has the guard do its work now. Gives its process, to wait for. */
  Process release() {
    try {
      process.getOutputStream().close();
    } catch (IOException alreadyGone) {
      process.destroyForcibly();
    }
    return process;
  }
}
