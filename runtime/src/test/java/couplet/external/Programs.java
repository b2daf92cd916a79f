package couplet.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import couplet.Couplet;
import couplet.participant.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The Python programs of the tests. */
final class Programs {
  private static final Optional<String> PYTHON =
      Stream.of("/usr/bin/python3", "python3").filter(Programs::hasProtobuf).findFirst();

  /** Every relative path leads to the same script. */
  static final InputFiles FILES =
      path -> {
        if (Path.of(path).isAbsolute()) {
          return Files.readAllBytes(Path.of(path));
        }
        try (InputStream script = Programs.class.getResourceAsStream("decay.py")) {
          return Objects.requireNonNull(script).readAllBytes();
        }
      };

  private Programs() {}

  static String python() {
    return PYTHON.orElseGet(() -> abort("no Python has protobuf: install python3-protobuf"));
  }

  private static boolean hasProtobuf(String python) {
    try {
      return new ProcessBuilder(python, "-c", "import google.protobuf")
              .redirectError(Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException | InterruptedException absent) {
      return false;
    }
  }

  /** u' = -2 u from u = 1, in two steps of a half. The command is on line 4. */
  static String decayText() {
    return """
        parameters.k = 2
        participants.p {
          type = external
          command = ["%s", "decay.py"]
          files = ["decay.py"]
          options.rate = k
        }
        time { step = 0.5, end = 1 }
        probes.u { participant = p, field = u }
        """
        .formatted(python());
  }

  static Couplet decay() {
    return Couplet.text(decayText(), FILES).type(new ExternalType(true));
  }

  static Couplet faulty(String fault) {
    return decay().set("participants.p.options.fault", fault);
  }

  /** A program of one line, which has the connected socket s. */
  static Couplet raw(String code) {
    String connect =
        "import os,socket; s=socket.socket(socket.AF_UNIX); s.connect(os.environ['COUPLET_SOCKET']); ";
    return command(python(), "-c", connect + code);
  }

  static Couplet command(String... words) {
    return decay()
        .set(
            "participants.p.command",
            Stream.of(words).map(word -> "\"\"\"" + word + "\"\"\"").toList());
  }

  /** A zombie counts as ended: in a container, nobody may be there to reap it. */
  static boolean ended(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).flatMap(one -> one.info().command()).isEmpty();
  }

  /** The program's number, its child's, and its folder, once it hangs in a solve. */
  static List<String> awaitHanging(Path report) throws Exception {
    await(() -> Files.exists(report));
    return Files.readAllLines(report);
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; tries < 400 && !condition.call(); tries++) {
      Thread.sleep(50);
    }
    assertThat(condition.call()).isTrue();
  }
}
