package couplet.external;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Lets the programs of one run finish once their sockets are closed, since many write their own
 * results only then. A participant's {@code close} is waited for only briefly, so whoever ends the
 * run closes this too.
 */
public final class ProgramExits implements AutoCloseable {
  /** After this, the user is told what the run is waiting for. */
  private static final double QUIET_SECONDS = 10;

  private static final int NAMED_FILES = 5;

  private final Consumer<String> notices;
  private final Optional<Path> results;
  private final Set<Exit> underWay = ConcurrentHashMap.newKeySet();

  /** A program that is finishing. Its future tells that it has been given up. */
  private record Exit(
      String name,
      ProgramProcess process,
      CompletableFuture<Boolean> abandoned,
      CountDownLatch over) {
    void abandon() {
      abandoned.complete(true);
      process.kill();
    }
  }

  /**
   * Waits for none yet.
   *
   * @param notices takes what the user should know, from any thread
   * @param results where the files are kept that programs leave in their working folders
   */
  public ProgramExits(Consumer<String> notices, Optional<Path> results) {
    this.notices = notices;
    this.results = results;
  }

  /** For programs outside a run. */
  public ProgramExits() {
    this(System.err::println, Optional.empty());
  }

  /**
   * Waits for a program to exit, and kills it after so many seconds.
   *
   * @param worked whether it has taken a step, so that its files may be results
   */
  void finish(String name, ProgramProcess process, double seconds, boolean worked) {
    Exit exit = new Exit(name, process, new CompletableFuture<>(), new CountDownLatch(1));
    underWay.add(exit);
    try {
      OptionalInt code = await(exit, seconds);
      process.kill();
      if (exit.abandoned().isDone()) {
        return;
      }
      if (code.isEmpty()) {
        notices.accept(
            title(name)
                + " has not exited within "
                + seconds
                + " s of the run's end, and is killed. If it was still writing, raise participants."
                + name
                + ".exit-timeout.");
      } else if (code.getAsInt() != 0 && worked) {
        notices.accept(
            title(name)
                + " has exited with code "
                + code.getAsInt()
                + " after the run's end."
                + process.lastOutput());
      }
      if (worked) {
        keepFiles(name, process.workspace());
      }
    } finally {
      process.end();
      underWay.remove(exit);
      exit.over().countDown();
    }
  }

  private OptionalInt await(Exit exit, double seconds) {
    OptionalInt code = exit.process().awaitExit((long) (1000 * Math.min(seconds, QUIET_SECONDS)));
    if (code.isPresent() || seconds <= QUIET_SECONDS) {
      return code;
    }
    notices.accept(title(exit.name()) + " is still at work, and has " + seconds + " s to exit.");
    return exit.process().awaitExit((long) (1000 * (seconds - QUIET_SECONDS)));
  }

  private void keepFiles(String name, Workspace workspace) {
    try {
      List<Path> files = workspace.newFiles();
      if (files.isEmpty()) {
        return;
      }
      String left =
          title(name)
              + " has written "
              + files.stream()
                  .limit(NAMED_FILES)
                  .map(Path::toString)
                  .collect(Collectors.joining(", "))
              + (files.size() > NAMED_FILES ? " and more" : "")
              + " in its temporary folder. ";
      notices.accept(
          left
              + (results.isPresent()
                  ? "That is kept in "
                      + workspace.move(files, results.get().resolve("programs").resolve(name))
                      + "."
                  : "That is removed, since this process has no results folder. Have it write to an absolute path."));
    } catch (IOException failure) {
      notices.accept(title(name) + " has written files that cannot be kept: " + failure);
    }
  }

  private static String title(String name) {
    return "The program of participant \"" + name + "\"";
  }

  /** Kills a participant's earlier program, which might else write over its successor's files. */
  void supersede(String name) {
    underWay.stream().filter(exit -> exit.name().equals(name)).forEach(Exit::abandon);
  }

  /** Waits for the programs that are finishing. An interrupt kills them, and stays set. */
  @Override
  public void close() {
    for (Exit exit : underWay) {
      try {
        exit.over().await();
      } catch (InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        notices.accept(title(exit.name()) + " is killed before it has finished.");
        exit.abandon();
      }
    }
  }
}
