package couplet.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.linalg.Workers;
import couplet.participant.Participant;
import couplet.participant.Step;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that hangs in a solve, with a child of its own, leaves nothing behind. */
@Tag("slow")
class ProgramLifeTest {
  private static Participant hanging(Path report) {
    return Programs.faulty("hang")
        .set("participants.p.options.report", "\"" + report + "\"")
        .read()
        .build("p", Workers.SERIAL)
        .participant();
  }

  private static CompletableFuture<?> solve(Participant participant) {
    return CompletableFuture.runAsync(
        () -> participant.solve(Step.between(0, 1), Map.of(), 1e-9),
        task -> new Thread(task).start());
  }

  private static List<String> awaitHanging(Path report) throws Exception {
    List<String> told = Programs.awaitHanging(report);
    assertThat(told.subList(0, 2)).noneMatch(Programs::ended);
    assertThat(Files.getPosixFilePermissions(Path.of(told.get(2)).getParent()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    return told;
  }

  private static void awaitNothingLeft(List<String> told) throws Exception {
    Programs.await(
        () ->
            told.subList(0, 2).stream().allMatch(Programs::ended)
                && Files.notExists(Path.of(told.get(2)).getParent()));
  }

  @Test
  void whenItIsClosedFromAnotherThread(@TempDir Path folder) throws Exception {
    Participant participant = hanging(folder.resolve("report"));
    CompletableFuture<?> solve = solve(participant);
    List<String> told = awaitHanging(folder.resolve("report"));
    participant.close();
    assertThatThrownBy(solve::join).hasCauseInstanceOf(ProgramException.class);
    awaitNothingLeft(told);
    participant.close();
  }

  @Test
  void whenItIsKilled(@TempDir Path folder) throws Exception {
    CompletableFuture<?> solve = solve(hanging(folder.resolve("report")));
    List<String> told = awaitHanging(folder.resolve("report"));
    ProcessHandle.of(Long.parseLong(told.get(0))).orElseThrow().destroyForcibly();
    assertThatThrownBy(solve::join).hasMessageContaining("signal 9");
    awaitNothingLeft(told);
  }

  @Test
  void whenTheJvmIsKilled(@TempDir Path folder) throws Exception {
    Programs.python();
    Path tooLongForASocket = Files.createDirectory(folder.resolve("long".repeat(30)));
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + tooLongForASocket,
                "-cp",
                System.getProperty("java.class.path"),
                ProgramLifeTest.class.getName(),
                folder.resolve("report").toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    List<String> told;
    try {
      told = awaitHanging(folder.resolve("report"));
    } finally {
      jvm.destroyForcibly().waitFor();
    }
    awaitNothingLeft(told);
  }

  public static void main(String[] arguments) {
    solve(hanging(Path.of(arguments[0]))).join();
  }
}
