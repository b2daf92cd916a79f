package couplet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher in an empty checkout, with scripts in the place of Maven and the JVM. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherTest {
  private static final String BUILD =
      "echo chatter; echo built >> builds; touch scenarios/target/couplet.jar";

  @TempDir Path directory;
  private Path checkout;

  @BeforeEach
  void layOutCheckout() throws IOException {
    checkout = directory.resolve("a checkout");
    Files.createDirectories(checkout.resolve("scenarios/src/main"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createFile(checkout.resolve("scenarios/pom.xml"));
    executable(
        checkout.resolve("couplet"),
        Files.readString(Path.of("../couplet"))
            .replaceAll("/(proc|sys)/", Matcher.quoteReplacement(directory.toString()) + "$0"));
    Files.createDirectories(directory.resolve("bin"));
    Files.createSymbolicLink(directory.resolve("bin/link"), Path.of("../a checkout/couplet"));
    tool("java", "printf '%s\\n' \"$@\"");
    tool("mvn", BUILD);
  }

  private void tool(String name, String script) throws IOException {
    executable(directory.resolve("bin").resolve(name), "#!/bin/sh\n" + script + "\n");
  }

  private static void executable(Path file, String text) throws IOException {
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Process start(String options, String... variables) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(directory.resolve("bin/link").toString(), "run", "my flag.conf");
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().merge("PATH", directory + "/bin", (old, ours) -> ours + ":" + old);
    builder.environment().put("JAVA_HOME", directory.toString());
    builder.environment().put("JAVA_OPTS", options);
    for (String variable : variables) {
      builder.environment().put(variable.split("=", -1)[0], variable.split("=", -1)[1]);
    }
    return builder.directory(directory.toFile()).start();
  }

  private static Outcome finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  @Test
  void itBuildsSilentlyAndOnlyWhenASourceIsNewer() throws Exception {
    Outcome first = finish(start(""));
    assertThat(first.err()).isEmpty();
    assertThat(first.out()).endsWith("couplet.jar\nrun\nmy flag.conf\n").doesNotContain("chatter");
    finish(start(""));
    assertThat(checkout.resolve("builds")).hasContent("built");
    Files.setLastModifiedTime(
        checkout.resolve("scenarios/target/couplet.jar"), FileTime.fromMillis(0));
    finish(start(""));
    assertThat(checkout.resolve("builds")).hasContent("built\nbuilt");
  }

  @Test
  void twoStartsShareOneBuild() throws Exception {
    tool("mvn", "sleep 1; " + BUILD);
    for (Process process : List.of(start(""), start(""))) {
      assertThat(finish(process).code()).isZero();
    }
    assertThat(checkout.resolve("builds")).hasContent("built");
  }

  @Test
  void theLockOfAnEndedProcessIsTakenOver() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    Path target = Files.createDirectories(checkout.resolve("scenarios/target"));
    Files.createSymbolicLink(target.resolve("launcher.lock"), Path.of(Long.toString(ended.pid())));
    assertThat(finish(start("")).code()).isZero();
  }

  @Test
  void aFailedBuildIsShownOnStandardErrorAndStartsNothing() throws Exception {
    tool("mvn", "echo does not compile; exit 1");
    Outcome outcome = finish(start(""));
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("does not compile");
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void anOldJavaIsNamedBeforeAnythingIsBuilt() throws Exception {
    for (String version : List.of("1.8.0_402-b06", "11.0.22+7", "16+36")) {
      tool("java", "echo 'openjdk full version \"" + version + "\"' >&2");
      Outcome outcome = finish(start(""));
      assertThat(outcome.code()).isEqualTo(1);
      assertThat(outcome.err()).contains("17 or later", "is version " + version, "JAVA_HOME");
    }
    assertThat(checkout.resolve("builds")).doesNotExist();
  }

  @Test
  void theUsersCollectorReplacesOurs() throws Exception {
    assertThat(finish(start("-Xmx1g")).out().lines()).contains("-XX:+UseParallelGC", "-Xmx1g");
    assertThat(finish(start("-Xmx1g -XX:+UseG1GC")).out().lines())
        .contains("-XX:+UseG1GC")
        .doesNotContain("-XX:+UseParallelGC");
  }

  /**
   * The machine has 16 GB. The files are those of Slurm's groups, where only the job has a limit.
   */
  @ParameterizedTest
  @CsvSource({
    "0::/job/step/task, job/memory.max=1073741824 job/step/memory.max=max, A=, '', 1073741824",
    "0::/job/step, job/memory.max=4000000000 job/step/memory.high=3000000000, A=, '', 3000000000",
    "4:memory:/job/step, memory/job/memory.limit_in_bytes=2147483648 memory/memory.limit_in_bytes=9223372036854771712, A=, '', 2147483648",
    "0::/, memory.max=max, SLURM_MEM_PER_NODE=2048, '', 2147483648",
    "0::/, memory.max=9000000000, SLURM_MEM_PER_CPU=512 SLURM_CPUS_ON_NODE=4, '', 2147483648",
    "0::/, memory.max=99000000000, SLURM_MEM_PER_NODE=0, '', ''",
    "0::/, memory.max=1073741824, A=, -Xmx2g, ''",
  })
  void theHeapIsSizedFromTheJob(
      String group, String limits, String variables, String options, String bytes)
      throws Exception {
    write("proc/meminfo", "MemTotal:       16777216 kB");
    write("proc/self/cgroup", "5:cpu,cpuacct:/job\n" + group);
    for (String limit : limits.split(" ", -1)) {
      write("sys/fs/cgroup/" + limit.split("=", -1)[0], limit.split("=", -1)[1]);
    }
    Outcome outcome = finish(start(options, variables.split(" ", -1)));
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out().lines().filter(option -> option.startsWith("-XX:MaxRAM=")))
        .isEqualTo(bytes.isEmpty() ? List.of() : List.of("-XX:MaxRAM=" + bytes));
  }

  private void write(String file, String line) throws IOException {
    Files.createDirectories(directory.resolve(file).getParent());
    Files.writeString(directory.resolve(file), line + "\n");
  }
}
