package couplet;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.NumericalException;
import couplet.participant.Warning;
import couplet.run.RunResult;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Warnings and failures name only what the user can still change, and what would help. */
class AdviceTest {
  private static final Toy ONE = Toy.of("one", x -> 1);
  private static final Toy OTHER = Toy.of("other", x -> 1);

  private static List<Warning> warnings(String participants) {
    return Couplet.text(participants + "\ntime.steady = true")
        .type(ONE)
        .type(OTHER)
        .read()
        .warnings()
        .all();
  }

  @Test
  void aParticipantThatNothingJoinsIsWarnedOf() {
    assertThat(
            warnings(
                "participants { a.type = one, b.type = one, c.type = other }\n"
                    + Toy.exchange("a", "b", "x")))
        .singleElement()
        .asString()
        .contains("no interface joins \"c\" to \"a\", \"b\"");
  }

  @Test
  void joinedParticipantsAndVariantsOfOneCaseAreNot() {
    assertThat(
            warnings(
                "participants { a.type = one, b.type = other }\n" + Toy.exchange("a", "b", "x")))
        .isEmpty();
    assertThat(warnings("participants { a.type = one, b { type = one, initial = 2 } }")).isEmpty();
  }

  private static String failure(DoubleUnaryOperator map, String coupling) {
    RunResult result =
        Toy.loop(Toy.of("copy", x -> x), Toy.of("map", map)).set("coupling", coupling).run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    return result.message();
  }

  @Test
  void aDivergingRelaxationIsToldOfQuasiNewtonAndNotOfSmallerSteps() {
    assertThat(failure(x -> 1 - 3 * x, "{ accelerator.type = none }"))
        .contains("diverges", "type = iqn-ils")
        .doesNotContain("relaxation", "smaller step");
  }

  @Test
  void quasiNewtonIsNotAdvisedWhereItIsOn() {
    assertThat(failure(x -> 1 + x + x * x, "{}")).doesNotContain("iqn-ils", "another accelerator");
    assertThat(failure(Math::cos, "{ max-iterations = 2 }"))
        .contains("max-iterations")
        .doesNotContain("iqn-ils");
  }

  @Test
  void singularEquationsAreNotToldToRetry() {
    assertThat(
            failure(
                x -> {
                  throw new NumericalException("its equations have no unique solution.");
                },
                "{}"))
        .doesNotContain("max-retries");
    assertThat(
            failure(
                x -> {
                  throw new NumericalException("a cell has inverted.");
                },
                "{}"))
        .contains("max-retries");
  }
}
