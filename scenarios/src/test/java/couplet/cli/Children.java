package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Starts real processes in a folder, and ends those that are left. */
final class Children implements AutoCloseable {
  private final Path folder;
  private final List<Process> started = new CopyOnWriteArrayList<>();

  Children(Path folder) {
    this.folder = folder;
  }

  /** The words of a command, of which any may be a list of words. */
  static List<String> words(Object... parts) {
    List<String> words = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Collection<?> list) {
        list.forEach(word -> words.add(word.toString()));
      } else {
        words.add(part.toString());
      }
    }
    return words;
  }

  static void signal(String name, ProcessHandle target) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + target.pid()).start().waitFor())
        .isZero();
  }

  /** An orphan that has exited stays listed until the system's first process collects it. */
  static boolean hasExited(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid(), "stat")).contains(") Z ");
    } catch (IOException gone) {
      return true;
    }
  }

  Child couplet(Object... arguments) throws Exception {
    return start(QuickJvm.command(), words(arguments));
  }

  Child node(String launcher, String name, Object... more) throws Exception {
    return couplet("node", "--join", launcher, "--name", name, "--threads", 1, words(more));
  }

  Child start(Object... command) throws IOException {
    Path log = Files.createTempFile(folder, "process", ".log");
    Process process =
        new ProcessBuilder(words(command))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    started.add(process);
    return new Child(process, log);
  }

  @Override
  public void close() {
    for (Process process : started) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
