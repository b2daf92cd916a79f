package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
class MainTest {
  @TempDir Path directory;
  private Process process;

  private void start(String override) throws IOException {
    Files.writeString(directory.resolve("ramp.conf"), RampType.SCENARIO);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx64m", "-XX:TieredStopAtLevel=1"));
    command.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("run", "ramp.conf", "--set", override));
    if (Runtime.version().feature() >= 23) {
      command.add(1, "--sun-misc-unsafe-memory-access=allow");
    }
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    // The JVM announces these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    process = builder.redirectError(directory.resolve("err").toFile()).start();
  }

  @AfterEach
  void endProcess() {
    process.destroyForcibly();
  }

  @Test
  void aGoodRunIsSilentOnStandardError() throws Exception {
    start("time.end=1");
    assertThat(process.waitFor()).isZero();
    assertThat(directory.resolve("err")).content().isEmpty();
    assertThat(directory.resolve("results/ramp/probes.csv")).exists();
  }

  @Test
  void aParticipantThatExhaustsTheHeapIsExplained() throws Exception {
    start("participants.ramp.fault=hoard");
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(directory.resolve("err")).content().containsOnlyOnce("-Xmx").doesNotContain("\tat ");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsTheRunWithItsResultsWritten() throws Exception {
    start("time.end=1e8");
    try (BufferedReader out = process.inputReader()) {
      assertThat(out.lines().anyMatch(line -> line.startsWith("step 1 "))).isTrue();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(130);
    }
    assertThat(directory.resolve("results/ramp/summary.json"))
        .content()
        .contains("\"interrupted\"");
  }
}
