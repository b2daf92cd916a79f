package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.Mistakes;
import couplet.run.RunListener;
import couplet.run.RunStart;
import couplet.text.TextDecoder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final Builtins BUILTINS = Builtins.packaged();
  private static final String PLATE =
      """
      time.steady = true
      mesh.box { from = [0, 0], to = [4, 1], cells = [2, 2] }
      participants.plate {
        type = solid
        material { law = linear-elastic, youngs-modulus = 1e6 }
        material.poissons-ratio = 0.3
        boundaries.left.displacement = [0, 0]
        boundaries.right.traction = [1, 0]
      }
      probes.tip { participant = plate, field = displacement, at = [4, 1] }
      probes.mid { participant = plate, field = displacement, at = [2, 1] }
      reference { source = none, values = [{ max = tip.x, expect = 1, absolute = 1 }] }
      """;

  @TempDir Path folder;

  private Outcome check(String text) throws IOException {
    return Outcome.of(BUILTINS, "check", Files.writeString(folder.resolve("a.conf"), text));
  }

  private List<String> places(String text) throws IOException {
    Outcome outcome = check(text);
    assertThat(outcome.code()).isEqualTo(2);
    return outcome
        .err()
        .lines()
        .filter(line -> line.startsWith("a.conf:"))
        .map(line -> line.split(":", -1)[1])
        .toList();
  }

  @Test
  void aGoodScenarioIsDescribedAndNothingIsWritten() throws IOException {
    Outcome outcome = check(PLATE);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out())
        .contains(
            "plate: solid, 4 cells, 50 unknowns",
            "edges from 0.5 to 2",
            "Jacobian 1 at",
            "aspect ratio 4 at (1, 0.25)");
    assertThat(folder.toFile().list()).containsExactly("a.conf");
  }

  @Test
  void mistakesInKeysAndInNamesComeTogetherInFileOrder() throws IOException {
    assertThat(
            places(
                PLATE
                        .replace(".left", ".lft")
                        .replace(".right", ".rigt")
                        .replace("mid { participant = plate", "mid { participant = plat")
                    + "coupling.sheme = monolithic"))
        .containsExactly("7", "8", "11", "13");
  }

  @Test
  void everyBadProbeIsTold() throws IOException {
    assertThat(
            places(
                PLATE
                    .replace("at = [4, 1]", "at = [9, 1]")
                    .replace("displacement, at = [2", "displacment, at = [2")))
        .containsExactly("10", "11");
  }

  @ParameterizedTest
  @CsvSource({
    "time.steady, tme.steady",
    "mesh.box, mseh.box",
    "type =, tpye =",
    "= solid, = soild",
    "participants.plate, participans.plate",
    "probes.tip, probs.tip",
    "tip.x, tap.x",
    "poissons-ratio, poisons-ratio"
  })
  void oneMistakeIsToldOnce(String right, String wrong) throws IOException {
    assertThat(places(PLATE.replace(right, wrong))).hasSize(1);
  }

  @Test
  void aBoundaryThatAFluidAndItsMeshLackIsToldOnce() {
    assertThat(
            Outcome.of(
                    BUILTINS,
                    "check",
                    "perpendicular-flap",
                    "--set",
                    "interfaces.wet.fluid.boundary=nowhere")
                .err())
        .contains("nowhere", "Found 1 mistake.");
  }

  @Test
  void aProgramIsNotStartedWithoutPermission() throws IOException {
    Outcome outcome =
        check(
            "time.steady = true, participants.p { type = external, command = [no-such-program] }");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("not started", "--allow-external");
  }

  @Test
  void aHeapThatIsTooSmallIsWarnedOf() {
    StringWriter text = new StringWriter();
    new CheckReport(Couplet.text(PLATE).rehearse(), new PrintWriter(text)).print(1);
    assertThat(text.toString()).contains("exceeds the heap");
  }

  @ParameterizedTest
  @CsvSource({
    "oscillator, 'Steps: 400 at'",
    "collapsible-channel, 'steady, continued'",
    "elastic-wall-2d, 'chosen for a tolerance'",
    "radiating-plate, ': wave, '",
    "richter-3d, 'one, steady'",
    "turek-hron-fsi1-nonmatching, ', mortar'"
  })
  void eachKindOfScenarioIsDescribed(String name, String phrase) {
    assertThat(Outcome.of(BUILTINS, "check", name).out()).contains(phrase, "No mistakes found.");
  }

  @Test
  void checkAndRunAgreeOnMutatedScenarios() throws IOException {
    Random random = new Random(7);
    List<String> texts =
        List.of(
            PLATE,
            TextDecoder.decode(BUILTINS.read("oscillator.conf")),
            TextDecoder.decode(BUILTINS.read("added-mass-piston.conf")));
    Set<Boolean> verdicts = new TreeSet<>();
    for (int trial = 0; trial < 60; trial++) {
      String text = texts.get(trial % texts.size()).replaceAll("(?m)^ *#.*", "");
      List<MatchResult> words = Pattern.compile("[\\w-]+").matcher(text).results().toList();
      MatchResult word = words.get(random.nextInt(words.size()));
      String other =
          List.of(word.group() + "1", "0", words.get(random.nextInt(words.size())).group())
              .get(random.nextInt(3));
      String mutant = text.substring(0, word.start()) + other + text.substring(word.end());
      Couplet scenario = Couplet.text(mutant, BUILTINS).threads(1);
      boolean passes = new Mistakes().passes(scenario::check);
      assertThat(starts(scenario)).as(mutant).isEqualTo(passes);
      verdicts.add(passes);
    }
    assertThat(verdicts).hasSize(2);
  }

  private static boolean starts(Couplet scenario) {
    Thread runner = Thread.currentThread();
    AtomicBoolean started = new AtomicBoolean();
    new Mistakes()
        .passes(
            scenario.listener(
                    new RunListener() {
                      @Override
                      public void started(RunStart start) {
                        started.set(true);
                        runner.interrupt();
                      }
                    })
                ::run);
    Thread.interrupted();
    return started.get();
  }
}
