package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import couplet.participant.InputException;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ResultFilesTest {
  private static final Couplet RAMP = Toy.loop(call -> call.out(call.step().end() - 2 * call.in()));

  @TempDir Path out;

  @Test
  void longRunWritesEveryRowAndAHundredFrames() throws IOException {
    RunResult result = RAMP.set("time", "{ step = 0.01, end = 5 }").out(out).run();
    List<String> probes = Files.readAllLines(out.resolve("probes.csv"));
    assertThat(probes).hasSize(502).startsWith("time,x,y", "0.0,0.0,0.0");
    assertThat(probes.get(501)).isEqualTo("5.0," + result.last("x") + "," + result.last("y"));
    List<String> steps = Files.readAllLines(out.resolve("steps.csv"));
    assertThat(steps)
        .hasSize(501)
        .startsWith("step,time,dt,iterations,rejections,residual,seconds");
    assertThat(steps.get(3)).startsWith("3,0.03,0.01,");
    assertThat(Files.readString(out.resolve("fields/a.pvd")).split("<DataSet")).hasSize(102);
    assertThat(out.resolve("fields/a-000005.vtu")).exists();
    JsonObject summary =
        JsonParser.parseString(Files.readString(out.resolve("summary.json"))).getAsJsonObject();
    assertThat(summary.get("status").getAsString()).isEqualTo("completed");
    assertThat(summary.get("steps").getAsInt()).isEqualTo(500);
    assertThat(summary.get("unknowns").getAsInt()).isEqualTo(2);
    assertThat(summary.getAsJsonObject("versions").get("couplet").getAsString()).matches("\\d.*");
  }

  @Test
  void rowIsOnDiskWhenItsStepIsReported() {
    List<Long> rows = new ArrayList<>();
    RAMP.set("output.fields-every", 0)
        .out(out)
        .listener(
            new RunListener() {
              @Override
              public void stepped(StepRecord step) {
                rows.add(contentOf(out.resolve("steps.csv").toFile()).lines().count() - 1);
              }
            })
        .run();
    assertThat(rows).containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L, 10L);
    assertThat(out.resolve("fields")).doesNotExist();
  }

  @Test
  void earlierResultsAreReplacedOnlyOnRequestAndOtherFilesStay() throws IOException {
    RAMP.out(out).run();
    Files.writeString(out.resolve("notes.txt"), "mine");
    Files.writeString(out.resolve("fields/view.pvd"), "mine");
    Couplet steady = RAMP.set("time.steady", true).out(out);
    assertThatThrownBy(steady::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--overwrite");
    assertThatThrownBy(() -> steady.overwrite(true).set("probes.x.field", "wrong").run())
        .isInstanceOf(InputException.class);
    assertThat(Files.readAllLines(out.resolve("probes.csv"))).hasSize(12);
    steady.overwrite(true).run();
    assertThat(Files.readAllLines(out.resolve("probes.csv"))).hasSize(2);
    assertThat(out.resolve("fields").toFile().list())
        .containsExactlyInAnyOrder("a.pvd", "a-000001.vtu", "b.pvd", "b-000001.vtu", "view.pvd");
    assertThat(out.resolve("notes.txt")).exists();
  }

  @Test
  void usersOwnScenarioIsNeverReplaced() throws IOException {
    Files.writeString(out.resolve("scenario.conf"), "# mine");
    assertThatThrownBy(() -> RAMP.out(out).overwrite(true).run())
        .hasMessageContaining("no run has written");
  }

  @Test
  void resolvedScenarioRunsAgainInPlaceWithoutItsSources() throws IOException {
    Path source = Files.createDirectory(out.resolve("source"));
    Path results = out.resolve("results");
    Toy growth = new Toy("growth", call -> call.out(call.state()[0] * (1 + call.step().size())));
    Files.writeString(out.resolve("start.txt"), "4");
    Files.writeString(source.resolve("time.conf"), "time { step = 0.5, end = 9 }");
    Files.writeString(
        source.resolve("main.conf"),
        """
        include "time.conf"
        participants.cell { type = growth, data = "../start.txt" }
        probes.size { participant = cell, field = value }
        """);
    Couplet.scenario(source.resolve("main.conf"))
        .type(growth)
        .set("time.end", 1)
        .out(results)
        .run();
    Files.delete(out.resolve("start.txt"));
    Files.delete(source.resolve("time.conf"));
    for (int again = 0; again < 2; again++) {
      RunResult result =
          Couplet.scenario(results.resolve("scenario.conf"))
              .type(growth)
              .out(results)
              .overwrite(true)
              .run();
      assertThat(result.probe("size")).containsExactly(4, 6, 9);
    }
  }
}
