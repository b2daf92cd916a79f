package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test has started, and the file with its output. */
record Child(Process process, Path log) {
  private static final int PATIENCE_SECONDS = 120;

  String output() throws IOException {
    return Files.readString(log);
  }

  void assertExit(int code) throws Exception {
    assertThat(exitCode()).as(output()).isEqualTo(code);
  }

  int exitCode() throws Exception {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
        .as("It ends:%n%s", output())
        .isTrue();
    return process.exitValue();
  }

  /** Fails if the process ends first. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    for (boolean alive = true; !condition.call(); alive = process.isAlive()) {
      if (!alive || System.nanoTime() > deadline) {
        throw new AssertionError("Waited in vain for " + what + ":\n" + output());
      }
      Thread.sleep(10);
    }
  }

  /** Waits until the output holds so many matches. */
  void awaitOutput(String pattern, int times) throws Exception {
    Pattern wanted = Pattern.compile(pattern);
    await(pattern, () -> wanted.matcher(output()).results().count() >= times);
  }

  /** Where a launcher on loopback says that it listens. */
  String address() throws Exception {
    String pattern = "(127\\.0\\.0\\.1:[1-9]\\d*)\\D";
    awaitOutput(pattern, 1);
    Matcher found = Pattern.compile(pattern).matcher(output());
    assertThat(found.find()).isTrue();
    return found.group(1);
  }

  /** The node of this name that a launcher has spawned. */
  ProcessHandle spawned(String name) throws IOException {
    for (ProcessHandle node : process.children().toList()) {
      if (Files.readString(Path.of("/proc/" + node.pid(), "cmdline"))
          .contains("\0--name=" + name + "\0")) {
        return node;
      }
    }
    throw new AssertionError("No node " + name + " was spawned:\n" + output());
  }

  /**
   * The TCP sockets on which the process listens, and its UDP sockets, as rows of the kernel's
   * tables.
   */
  List<String> openPorts() throws IOException {
    Path self = Path.of("/proc/" + process.pid());
    List<String> held = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(self.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          held.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          continue;
        }
      }
    }
    List<String> open = new ArrayList<>();
    for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path file = self.resolve("net").resolve(table);
      for (String row : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        // Column 3 is the state, where 0A is listening, and column 9 is the inode.
        String[] columns = row.strip().split("\\s+", -1);
        if (held.contains("socket:[" + columns[9] + "]")
            && (table.startsWith("udp") || columns[3].equals("0A"))) {
          open.add(row);
        }
      }
    }
    return open;
  }
}
