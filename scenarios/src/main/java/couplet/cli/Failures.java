package couplet.cli;

import couplet.participant.InputException;
import couplet.participant.NumericalException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Turns whatever ended a command into one message and an exit code. */
final class Failures {
  private static final int DEEPEST_CAUSE = 20;

  private Failures() {}

  static ExitCode report(Throwable failure, Terminal terminal) {
    terminal.err().println(message(failure));
    LoggerFactory.getLogger(Failures.class).debug("The command failed", failure);
    if (failure instanceof InputException) {
      return ExitCode.BAD_INPUT;
    }
    return failure instanceof NumericalException ? ExitCode.NUMERICAL_FAILURE : ExitCode.OTHER;
  }

  private static String message(Throwable failure) {
    if (failure instanceof InputException || failure instanceof NumericalException) {
      return String.valueOf(failure.getMessage());
    }
    if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .anyMatch(OutOfMemoryError.class::isInstance)) {
      return "Couplet ran out of memory: the Java heap is limited to "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB.\nRaise the limit, for example with JAVA_OPTS=-Xmx16g, or use a coarser mesh.";
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      return "A file could not be read or written: " + reason(failure);
    }
    return "Couplet failed unexpectedly: "
        + failure
        + "\nJAVA_OPTS=-Dcouplet.log=debug shows where. Please report it with that output.";
  }

  /** The messages of the JDK's commonest file errors hold only the path. */
  private static String reason(Throwable failure) {
    Throwable cause =
        failure instanceof UncheckedIOException
            ? Objects.requireNonNull(failure.getCause())
            : failure;
    if (cause instanceof AccessDeniedException) {
      return cause.getMessage() + ": permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return cause.getMessage() + ": a file of that name is in the way";
    }
    if (cause instanceof NoSuchFileException) {
      return cause.getMessage() + ": no such file or folder";
    }
    // A full disk names no file, so the wrapper may be the only one that does.
    String reason = String.valueOf(cause.getMessage());
    String context = String.valueOf(failure.getMessage());
    return context.contains(reason) ? reason : context + ": " + reason;
  }
}
