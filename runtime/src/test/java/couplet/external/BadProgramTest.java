package couplet.external;

import static couplet.external.Programs.command;
import static couplet.external.Programs.decay;
import static couplet.external.Programs.faulty;
import static couplet.external.Programs.raw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BadProgramTest {
  private static final String GREET = "s.sendall(b'CPLT\\1\\0\\0\\0'); s.recv(8); s.recv(9999); ";

  @AfterEach
  void noProcessIsLeft() throws Exception {
    Programs.await(() -> ProcessHandle.current().descendants().findAny().isEmpty());
  }

  private static void refused(Couplet scenario, String... parts) {
    assertThatThrownBy(scenario::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  private static String lost(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).isEqualTo(RunResult.Status.LOST);
    return result.message();
  }

  @Test
  void nothingStartsWithoutPermission(@TempDir Path folder) {
    String touch = "[touch, \"" + folder.resolve("started") + "\"]";
    Couplet plain = Couplet.text(Programs.decayText(), Programs.FILES);
    refused(plain, "scenario.conf:4", "decay.py", "--allow-external");
    refused(plain.set("participants.p.command", touch), "--allow-external");
    refused(plain.set("allow-external", true), "unknown key");
    refused(plain.set("participants.p.allow-external", true), "unknown key");
    assertThatThrownBy(
            () -> ExternalType.checkAllowed(plain.set("participants.p.node", "far").read()))
        .hasMessageContainingAll("scenario.conf:4", "--allow-external");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aProgramThatDoesNotExist() {
    refused(command("python3 decay.py"), "cannot start \"python3 decay.py\"", "word of its own");
    refused(command(), "empty command");
  }

  @Test
  void twoFilesOfOneName() {
    refused(decay().set("participants.p.files", "[decay.py, ../decay.py]"), "in its way");
  }

  @Test
  void aProgramThatExitsAtOnce() {
    refused(
        command(Programs.python(), "-c", "import absent"),
        "exited with code 1",
        "No module named 'absent'");
  }

  @Test
  void aProgramThatNeverConnects() {
    refused(command("sleep", "100").set("participants.p.start-timeout", 0.2), "within 0.2 s");
  }

  @Test
  void aProgramOfAnotherProtocol() {
    refused(raw("s.sendall(b'CPLT\\7\\0\\0\\0'); s.recv(8)"), "version 7", "version 1");
    refused(raw("s.sendall(b'hello'); s.recv(8)"), "68656c6c in place of CPLT");
  }

  @Test
  void aProgramThatWritesGarbage() {
    assertThat(lost(raw(GREET + "s.sendall(b'text'); s.recv(1)"))).contains("the limit is");
    assertThat(lost(raw(GREET + "s.sendall(b'\\1\\0\\0\\0\\377'); s.recv(1)")))
        .contains("no FromProgram message", "\"describe\"");
  }

  @Test
  void aProgramThatPrintsMuchAndDies() {
    assertThat(lost(faulty("chatter")))
        .contains("exited with code 7", "\"solve\"", "last words")
        .hasSizeLessThan(2000);
  }

  @Test
  void aProgramThatThrows() {
    assertThat(lost(faulty("crash"))).contains("KeyError", "decay.py\", line");
  }

  @Test
  void aProgramWithCellsOffItsGrid() {
    assertThat(lost(faulty("cells"))).contains("wrong cells", "from 0 to 0");
  }

  @Test
  void aProgramThatGivesTooManyValues() {
    Couplet coupled =
        faulty("size")
            .set(
                "participants.mass",
                "{ type = mass-spring, mass = 1, stiffness = 1, coupling-stiffness = 1 }")
            .set("interfaces.a.type", "exchange")
            .set("interfaces.a.from", "{ participant = p, field = u }")
            .set("interfaces.a.to", "{ participant = mass, field = displacement }");
    assertThat(lost(coupled)).contains("gave 2 values for its output \"u\", in place of 1");
    refused(coupled.set("interfaces.a.from.field", "v"), "no output \"v\"", "offers: u");
  }

  @Test
  void mistakesThatOnlyTheProgramCanSee() {
    refused(decay().set("participants.p.options.rate", "fast"), "options.rate (--set) is \"fast\"");
    refused(decay().set("probes.u.field", "v"), "probe \"u\"", "no field \"v\"");
  }

  @Test
  void aMonolithicRun() {
    refused(decay().set("coupling.scheme", "monolithic"), "cannot be linearised");
  }
}
