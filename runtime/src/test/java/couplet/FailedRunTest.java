package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputException;
import couplet.participant.Sample;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class FailedRunTest {
  @ParameterizedTest
  @ValueSource(strings = {"none", "constant", "aitken", "iqn-ils"})
  void mapWithoutAFixedPointStalls(String accelerator) {
    RunResult result =
        Toy.loop(call -> call.out(call.in() + 1))
            .set("coupling.accelerator.type", accelerator)
            .run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message())
        .contains(
            "Step 1 (t = 0.0 to 0.1)",
            "stalled",
            "after 50 iterations",
            "Residual history: 1.00e+00, ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"aitken", "iqn-ils"})
  void residualThatHasAPositiveMinimumStalls(String accelerator) {
    RunResult result =
        Toy.loop(call -> call.out(call.in() + 1 + call.in() * call.in()))
            .set("coupling.accelerator.type", accelerator)
            .run();
    assertThat(result.message()).contains("stalled");
  }

  @Test
  void toleranceBelowRoundOffStalls() {
    String points = IntStream.range(0, 40).boxed().toList().toString();
    RunResult result =
        Toy.loop(
                call -> {
                  double[] x = call.input().newest();
                  return call.out(
                      IntStream.range(0, 40)
                          .mapToDouble(i -> Math.sqrt(i + 2) - 2.3 * x[i] - 0.07 * x[(i + 1) % 40])
                          .toArray());
                })
            .set("participants.a.points", points)
            .set("participants.b.points", points)
            .set("coupling.tolerance", 1e-17)
            .run();
    assertThat(result.message())
        .contains("stalled")
        .containsPattern("still changes by \\S+e-1[4-7]");
  }

  @Test
  void plainIterationOfAnExpandingMapDiverges() {
    RunResult result =
        Toy.loop(call -> call.out(1 - 2 * call.in()))
            .set("coupling.accelerator.type", "none")
            .run();
    assertThat(result.message()).contains("diverges", "iqn-ils");
  }

  @Test
  void slowIterationAsksForMoreIterations() {
    RunResult result =
        Toy.loop(call -> call.out(1 + 0.9 * call.in()))
            .set("coupling.accelerator.type", "none")
            .run();
    assertThat(result.message()).contains("has not converged", "coupling.max-iterations");
  }

  @Test
  void nanNamesParticipantAndPortAndKeepsEarlierResults(@TempDir Path out) throws IOException {
    RunResult result =
        Toy.loop(call -> call.out(call.step().end() > 0.35 ? Double.NaN : 1))
            .set("output.fields-every", 100)
            .out(out)
            .run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("Step 4", "Participant \"b\"", "output \"x\" holds NaN");
    assertThat(result.probe("x")).containsExactly(0, 1, 1, 1);
    assertThat(Files.readAllLines(out.resolve("probes.csv"))).hasSize(5);
    assertThat(out.resolve("fields/b-000003.vtu")).exists();
    assertThat(out.resolve("summary.json"))
        .content()
        .contains("\"status\": \"failed\"", "\"steps\": 3");
  }

  @Test
  void unexpectedExceptionOrErrorNamesItsParticipant() {
    RunResult exception =
        Toy.loop(
                call -> {
                  throw new ArithmeticException("broken");
                })
            .run();
    RunResult error =
        Toy.loop(
                call -> {
                  throw new StackOverflowError();
                })
            .run();
    assertThat(List.of(exception, error))
        .allMatch(
            result ->
                result.status() == RunResult.Status.LOST
                    && result.message().contains("Participant \"b\""));
    assertThat(exception.message()).contains("broken");
  }

  @Test
  void outputOfTheWrongSizeOrTimeBreaksTheContract() {
    assertThat(Toy.loop(call -> call.out(1, 2)).run().message())
        .contains("\"b\"", "2 values in place of 1");
    assertThat(Toy.loop(call -> List.of(new Sample(0, new double[1]))).run().message())
        .contains("\"b\"", "sample at t = 0.0");
  }

  @Test
  void interruptEndsARunWhoseParticipantNeverAnswers(@TempDir Path out) throws IOException {
    Thread caller = Thread.currentThread();
    CompletableFuture<Void> released = new CompletableFuture<>();
    RunResult result =
        Toy.loop(
                call -> {
                  caller.interrupt();
                  released.join();
                  return call.out(0);
                })
            .out(out)
            .run();
    released.complete(null);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(RunResult.Status.INTERRUPTED);
    assertThat(Files.readString(out.resolve("summary.json"))).contains("\"interrupted\"");
  }

  @Test
  void stepThatTurnsNegativeLaterIsBadInputAndClosesTheFiles(@TempDir Path out) {
    assertThatThrownBy(
            () -> Toy.loop(call -> call.out(1)).set("time.step", "0.25 - 2 * t").out(out).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("-0.25 at t = 0.25");
    assertThat(out.resolve("summary.json")).content().contains("\"failed\"", "\"steps\": 1");
  }

  @Test
  void listenerThatThrowsEndsTheRun() {
    RunListener broken =
        new RunListener() {
          @Override
          public void stepped(StepRecord step) {
            throw new ArithmeticException("broken");
          }
        };
    assertThatThrownBy(() -> Toy.loop(call -> call.out(1)).listener(broken).run())
        .hasMessage("broken");
  }
}
